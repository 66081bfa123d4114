#include "ui/widgets/number_box.h"

#include <QRegularExpression>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace leeway::ui {

QString editableNumber(double number) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    return locale.toString(number, 'g', 10);
}

std::optional<double> parseNumber(const QString& text) {
    // Where the comma groups thousands, "1,500" is not one and a half; nor is "1.500" where the point does.
    static const QRegularExpression byCommas(R"(^\s*-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?\s*$)");
    static const QRegularExpression byPoints(R"(^\s*-?[1-9]\d{0,2}(\.\d{3})+(,\d*)?\s*$)");
    QString plain = text;
    if (QLocale().decimalPoint() == '.' && byCommas.match(text).hasMatch()) {
        plain.remove(',');
    } else if (QLocale().groupSeparator() == '.' && byPoints.match(text).hasMatch()) {
        plain.remove('.');
    }
    bool ok = false;
    double number = plain.replace(',', '.').toDouble(&ok);
    if (!ok) {
        number = QLocale().toDouble(text, &ok);
    }
    return ok && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

double roundToDigits(double number, int digits) {
    return QString::number(number, 'g', digits).toDouble();
}

NumberBox::NumberBox(Range range, QWidget* parent) : QDoubleSpinBox(parent), whole_(range.whole) {
    setDecimals(whole_ ? 0 : 15);
    setRange(range.low, range.high);
    setKeyboardTracking(false);
    setFocusPolicy(Qt::StrongFocus);
}

void NumberBox::display(double number) {
    if (std::abs(number - value()) > 1e-15) {
        const QSignalBlocker quiet(this);
        setValue(number);
    }
}

QString NumberBox::textFromValue(double number) const {
    if (whole_) {
        return QString::number(number, 'f', 0);
    }
    return editableNumber(std::abs(number) < 100 ? roundToDigits(number, 5) : roundToDigits(number, 8));
}

double NumberBox::valueFromText(const QString& text) const {
    // The text is rounded: reading it back must not change the value.
    const bool untouched = text == prefix() + textFromValue(value()) + suffix();
    return untouched ? value() : parse(text).value_or(value());
}

QValidator::State NumberBox::validate(QString& text, int& /*position*/) const {
    const std::optional<double> number = parse(text);
    return number && *number >= minimum() && *number <= maximum() ? QValidator::Acceptable
                                                                  : QValidator::Intermediate;
}

void NumberBox::fixup(QString& text) const {
    if (const std::optional<double> number = parse(text)) {
        text = editableNumber(std::clamp(*number, minimum(), maximum()));
    }
}

void NumberBox::stepBy(int steps) {
    if (!whole_) {
        const double size = std::abs(value());
        const double fromZero = maximum() > 1 ? 1 : 0.1;
        const double decade = std::floor(std::log10(size * (steps * value() < 0 ? 0.999 : 1.001)));
        setSingleStep(size == 0 ? fromZero
                                : std::pow(10.0, decade == 0 && size == std::round(size) ? 0 : decade - 1));
    }
    QDoubleSpinBox::stepBy(steps);
}

QSize NumberBox::sizeHint() const {
    return {fontMetrics().horizontalAdvance("0000000") + 28, QDoubleSpinBox::sizeHint().height()};
}

bool NumberBox::event(QEvent* event) {
    // With nothing half typed, Undo and Redo are the window's.
    if (event->type() == QEvent::ShortcutOverride && valueFromText(text()) == value()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) {
            return false;
        }
    }
    return QDoubleSpinBox::event(event);
}

void NumberBox::wheelEvent(QWheelEvent* event) {
    // Scrolling past a box must not change it.
    if (hasFocus()) {
        QDoubleSpinBox::wheelEvent(event);
    } else {
        event->ignore();
    }
}

std::optional<double> NumberBox::parse(QString text) const {
    if (!suffix().isEmpty()) {
        text.remove(suffix().trimmed());
    }
    return parseNumber(text);
}

}  // namespace leeway::ui
