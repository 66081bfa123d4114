#include "ui/window/start_page.h"

#include "ui/style/colours.h"
#include "ui/style/text.h"
#include "ui/widgets/labels.h"
#include "ui/window/recent_files.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDir>
#include <QPainter>
#include <QPushButton>

namespace leeway::ui {
namespace {

constexpr int recentOnStartPage = 5;

/// A button of two lines: its text, and its accessible description.
class CardButton : public QPushButton {
public:
    [[nodiscard]] QSize sizeHint() const override {
        return {22 * fontMetrics().height(), 2 * fontMetrics().height() + 22};
    }
    [[nodiscard]] QSize minimumSizeHint() const override {
        return {10 * fontMetrics().height(), sizeHint().height()};
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme theme = themeFor(shadeOf(palette()));
        const QColor accent = palette().color(QPalette::Highlight);
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(hasFocus() || underMouse() ? accent : blend(theme.grid, theme.text, 0.1));
        painter.setBrush(blend(theme.background, accent, isDown() ? 0.2 : underMouse() ? 0.07 : 0));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);

        const QRect inside = rect().adjusted(14, 9, -14, -9);
        painter.setPen(theme.mutedText);
        painter.drawText(inside, Qt::AlignBottom,
                         fontMetrics().elidedText(accessibleDescription(), Qt::ElideMiddle, inside.width()));
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(theme.text);
        painter.drawText(inside, Qt::AlignTop,
                         QFontMetrics(bold).elidedText(accessibleName(), Qt::ElideMiddle, inside.width()));
    }
};

}  // namespace

StartPage::StartPage(QWidget* parent) : QScrollArea(parent), recent_(new QVBoxLayout) {
    auto* open = new QPushButton(tr("&Open a File…"));
    open->setAutoDefault(true);
    open->setMinimumSize(open->sizeHint() + QSize(40, 12));
    connect(open, &QPushButton::clicked, this, &StartPage::browseRequested);
    auto* opening = new QHBoxLayout;
    opening->setSpacing(16);
    opening->addWidget(open);
    opening->addWidget(
        hintLabel(tr("A spreadsheet of your stops, a Leeway project or a benchmark instance. You can also "
                     "drop a file on this window.")),
        1);

    auto* samples = new QVBoxLayout;
    samples->setSpacing(8);
    for (const Example& example : examples()) {
        samples->addWidget(makeEntry(example.file, example.title, example.description));
    }
    recent_->setSpacing(8);

    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    grid->setHorizontalSpacing(24);
    grid->setVerticalSpacing(10);
    grid->addLayout(layOutHeading(), 1, 1, 1, 2);
    grid->addLayout(opening, 3, 1, 1, 2);
    grid->addWidget(headingLabel(tr("Examples"), 1.15), 5, 1);
    grid->addWidget(headingLabel(tr("Recent files"), 1.15), 5, 2);
    grid->addLayout(samples, 6, 1);
    grid->addLayout(recent_, 6, 2, Qt::AlignTop);
    for (const int edge : {0, 3}) {
        grid->setColumnStretch(edge, 1);
        grid->setRowMinimumHeight(edge == 0 ? 2 : 4, 8);
    }
    grid->setRowStretch(0, 2);
    grid->setRowStretch(7, 3);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusProxy(open);
}

std::vector<Example> StartPage::examples() {
    return {
        {":/examples/small.txt", tr("A small start"), tr("20 stops: few enough to follow by eye")},
        {":/examples/town.txt", tr("A town"), tr("100 stops: see what more slack buys")},
        {":/examples/harbour.leeway", tr("A harbour round"),
         tr("40 named places, in minutes and kilometres")},
        {":/examples/delivery.leeway", tr("A delivery day"), tr("60 stops: windows, loads, a mixed fleet")},
        {":/examples/riverside.leeway", tr("On the streets"),
         tr("24 stops, two bridges and one-way streets")},
        {":/examples/large.txt", tr("A large region"), tr("2,000 stops: watch the search at work")}};
}

void StartPage::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    listRecentFiles();
}

QLayout* StartPage::layOutHeading() {
    auto* icon = new QLabel;
    icon->setPixmap(QApplication::windowIcon().pixmap(72));
    auto* heading = new QGridLayout;
    heading->setHorizontalSpacing(16);
    heading->setVerticalSpacing(0);
    heading->addWidget(icon, 0, 0, 2, 1);
    heading->addWidget(headingLabel(tr("Leeway"), 2.4), 0, 1);
    heading->addWidget(
        plainLabel(tr("Which stops to visit, in what order, and how likely you are to be late.")), 1, 1,
        Qt::AlignTop);
    heading->setColumnStretch(1, 1);
    return heading;
}

QWidget* StartPage::makeEntry(const QString& file, const QString& title, const QString& description) {
    auto* card = new CardButton;
    card->setObjectName(file);
    card->setAutoDefault(true);
    card->setAttribute(Qt::WA_Hover);
    card->setAccessibleName(title);
    card->setAccessibleDescription(description);
    connect(card, &QPushButton::clicked, this, [this, file] { emit openRequested(file); });
    return card;
}

void StartPage::listRecentFiles() {
    while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
        delete item->widget();
    }
    for (const QString& file : recentFiles().mid(0, recentOnStartPage)) {
        const QFileInfo info(file);
        recent_->addWidget(makeEntry(file, info.fileName(), QDir::toNativeSeparators(info.path())));
    }
    if (recent_->count() == 0) {
        QLabel* none = hintLabel(tr("The files that you open will be listed here."));
        none->setMinimumWidth(CardButton().sizeHint().width());
        none->setAlignment(Qt::AlignTop | Qt::AlignLeading);
        recent_->addWidget(none);
    }
}

}  // namespace leeway::ui
