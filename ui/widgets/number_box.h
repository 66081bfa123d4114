#pragma once

#include <QDoubleSpinBox>

namespace leeway::ui {

struct Range {
    double low = 0;
    double high = 0;
    bool whole = false;
};

/// A spin box for numbers of any size. It shows no trailing zeros, reads a decimal point or comma, pulls a
/// number that is out of range to the nearer end, and reports a typed value once it is complete.
class NumberBox : public QDoubleSpinBox {
public:
    explicit NumberBox(Range range, QWidget* parent = nullptr);

    /// Sets the value without a signal, and leaves alone what is being typed if the value is the same.
    void display(double number);

    [[nodiscard]] QString textFromValue(double number) const override;
    [[nodiscard]] double valueFromText(const QString& text) const override;
    QValidator::State validate(QString& text, int& position) const override;
    void fixup(QString& text) const override;
    void stepBy(int steps) override;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    bool event(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    [[nodiscard]] std::optional<double> parse(QString text) const;

    bool whole_;
};

/// A number for editing: up to ten digits, in the user's locale, ungrouped.
QString editableNumber(double number);
/// Reads a number with a decimal point or a decimal comma.
std::optional<double> parseNumber(const QString& text);
double roundToDigits(double number, int digits);

}  // namespace leeway::ui
