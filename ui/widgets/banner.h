#pragma once

#include <QFrame>

#include <functional>
#include <vector>

class QHBoxLayout;
class QLabel;
class QToolButton;

namespace leeway::ui {

/// A message in the flow of the window, which blocks nothing. Hidden while it has none.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Tone { Notice, Warning, Error };
    struct Choice {
        QString text;
        std::function<void()> act;
    };

    explicit Banner(QWidget* parent = nullptr);

    /// The text is plain. A choice hides the banner, then acts.
    void display(Tone tone, const QString& text, const std::vector<Choice>& choices = {});
    /// One line each; hides the banner if there are none.
    void displayAll(Tone tone, const QStringList& messages);
    [[nodiscard]] QString text() const;
    void setClosable(bool closable);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Tone tone_ = Tone::Notice;
    QLabel* label_;
    QHBoxLayout* buttons_;
    QToolButton* close_;
};

}  // namespace leeway::ui
