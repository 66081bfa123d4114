#include "ui/widgets/banner.h"

#include "ui/style/colours.h"
#include "ui/style/text.h"
#include "ui/widgets/labels.h"

#include <QAccessible>
#include <QHBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace leeway::ui {
namespace {

constexpr int mostBannerLines = 4;
constexpr int mostBannerLetters = 900;

}  // namespace

Banner::Banner(QWidget* parent)
    : QFrame(parent), label_(plainLabel()), buttons_(new QHBoxLayout), close_(new QToolButton) {
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    // A long path must not widen the window.
    label_->setMinimumWidth(100);
    close_->setText(QStringLiteral("×"));
    close_->setAutoRaise(true);
    close_->setAccessibleName(tr("Dismiss the message"));
    close_->setToolTip(close_->accessibleName());
    connect(close_, &QToolButton::clicked, this, &QWidget::hide);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(14, 5, 5, 5);
    layout->addWidget(label_, 1);
    layout->addLayout(buttons_);
    layout->addWidget(close_);
    hide();
}

void Banner::display(Tone tone, const QString& text, const std::vector<Choice>& choices) {
    tone_ = tone;
    QString brief = text.section('\n', 0, mostBannerLines - 1).left(mostBannerLetters);
    if (brief != text) {
        brief = tr("%1 … (point here to read on)").arg(brief);
    }
    label_->setText(brief);
    label_->setToolTip(brief == text ? QString() : escaped(text));
    setAccessibleName(text);
    while (const std::unique_ptr<QLayoutItem> item{buttons_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Choice& choice : choices) {
        auto* button = new QPushButton(choice.text);
        connect(button, &QPushButton::clicked, this, [this, act = choice.act] {
            hide();
            act();
        });
        buttons_->addWidget(button);
        // On a banner that is already up, the layout would show it only with the next event.
        button->show();
    }
    show();
    update();
    QAccessibleEvent alert(this, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Banner::displayAll(Tone tone, const QStringList& messages) {
    QStringList sentences;
    for (const QString& message : messages) {
        sentences << asSentence(message);
    }
    if (sentences.isEmpty()) {
        hide();
    } else {
        display(tone, sentences.join('\n'));
    }
}

QString Banner::text() const {
    return isHidden() ? QString() : accessibleName();
}

void Banner::setClosable(bool closable) {
    close_->setVisible(closable);
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = themeFor(shadeOf(palette()));
    const QColor accent = tone_ == Tone::Error     ? theme.danger
                          : tone_ == Tone::Warning ? theme.warning
                                                   : theme.route(0);
    QPainter painter(this);
    painter.fillRect(rect(), blend(palette().color(QPalette::Base), accent, 0.15));
    painter.fillRect(0, 0, 4, height(), accent);
}

}  // namespace leeway::ui
