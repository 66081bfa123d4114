#include "ui/export/report_pages.h"

#include "ui/style/colours.h"
#include "ui/style/fonts.h"

#include <QCoreApplication>

#include <algorithm>

namespace leeway::ui {
namespace {

constexpr double pageMargin = 56;
constexpr double blockGap = 14;
constexpr double cellPadding = 4;
constexpr int bodyFontSize = 12;
constexpr double headingsRoom = 4 * bodyFontSize;

Theme ink() {
    return themeFor(Shade::Light);
}

QTextOption wrapping(Qt::Alignment alignment) {
    QTextOption option(alignment);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    return option;
}

/// Short enough for any page, and with no line break but the first QChar::LineSeparator.
QString cellText(const QString& text) {
    constexpr int longest = 400;
    const QString second = text.section(QChar::LineSeparator, 1).simplified();
    const QString plain =
        text.section(QChar::LineSeparator, 0, 0).simplified() + (second.isEmpty() ? second : '\n' + second);
    return plain.size() > longest ? plain.left(longest) + QStringLiteral("…") : plain;
}

}  // namespace

ReportPages::ReportPages(QPainter& painter, QSizeF paper, std::function<void()> turnPage, QString footer)
    : painter_(painter),
      turnPage_(std::move(turnPage)),
      footer_(std::move(footer)),
      body_(QRectF({}, paper).adjusted(pageMargin, pageMargin, -pageMargin, -pageMargin - blockGap)),
      y_(body_.top()) {
    paintFoot();
}

void ReportPages::newPage(const QString& subject) {
    turnPage_();
    subject_ = subject;
    ++page_;
    y_ = body_.top();
    paintFoot();
}

void ReportPages::makeRoom(double height) {
    if (height > roomLeft() && y_ > body_.top()) {
        newPage(subject_);
    }
}

void ReportPages::paintFoot() {
    const QRectF foot(body_.left(), body_.bottom() + blockGap, width(), 20);
    const QString number = QCoreApplication::translate("Report", "Page %1").arg(page_);
    painter_.save();
    painter_.setFont(printFont(10));
    painter_.setPen(ink().mutedText);
    painter_.drawText(foot, Qt::AlignLeft,
                      QFontMetricsF(painter_.font()).elidedText(footer_, Qt::ElideRight, 0.7 * width()));
    painter_.drawText(foot, Qt::AlignRight,
                      subject_.isEmpty() ? number : subject_ + QStringLiteral(" · ") + number);
    painter_.restore();
}

double ReportPages::heightOf(const QString& text, double width) const {
    // Nearly every cell is one line, which is far quicker to measure than to lay out.
    const QFontMetricsF metrics(painter_.font(), painter_.device());
    if (!text.contains(QLatin1Char('\n')) && (static_cast<double>(text.size()) * metrics.height() < width ||
                                              metrics.horizontalAdvance(text) < width - 1)) {
        return metrics.height();
    }
    return painter_.boundingRect(QRectF(0, 0, width, body_.height()), text, wrapping(Qt::AlignLeft)).height();
}

void ReportPages::heading(const QString& text, int fontSize, const QColor& swatch) {
    painter_.setFont(boldFont(printFont(fontSize)));
    const double indent = swatch.isValid() ? 1.4 * fontSize : 0;
    const double height = heightOf(cellText(text), width() - indent);
    makeRoom(height + 7 * bodyFontSize);  // Never alone at the foot of a page.
    if (swatch.isValid()) {
        painter_.fillRect(QRectF(body_.left(), y_ + (height - fontSize) / 2, fontSize, fontSize), swatch);
    }
    painter_.setPen(ink().text);
    painter_.drawText(QRectF(body_.left() + indent, y_, width() - indent, height), cellText(text),
                      wrapping(Qt::AlignLeft));
    y_ += height + blockGap / 2;
}

void ReportPages::paragraph(const QString& text, Print print) {
    if (text.isEmpty()) {
        return;
    }
    painter_.setFont(print == Print::Bold
                         ? boldFont(printFont(bodyFontSize))
                         : printFont(print == Print::Small ? bodyFontSize - 2 : bodyFontSize));
    const double height = heightOf(text, width());
    makeRoom(height);
    painter_.setPen(ink().text);
    painter_.drawText(QRectF(body_.left(), y_, width(), height), text, wrapping(Qt::AlignLeft));
    y_ += height + blockGap;
}

void ReportPages::keyFigures(const std::vector<std::pair<QString, QString>>& namesAndValues) {
    constexpr double height = 56;
    makeRoom(height);
    QRectF box(body_.left(), y_, width() / static_cast<double>(namesAndValues.size()), height);
    painter_.fillRect(QRectF(body_.left(), y_, width(), height), blend(ink().grid, ink().background, 0.55));
    for (const auto& [name, value] : namesAndValues) {
        painter_.setFont(boldFont(printFont(value.size() > 13 ? 13 : 18)));
        painter_.setPen(ink().text);
        painter_.drawText(box.adjusted(0, 8, 0, -24), Qt::AlignCenter, value);
        painter_.setFont(printFont(11));
        painter_.setPen(ink().mutedText);
        painter_.drawText(box.adjusted(0, 32, 0, -6), Qt::AlignCenter, name);
        box.translate(box.width(), 0);
    }
    y_ += height + blockGap;
}

double ReportPages::heightOf(const std::vector<ReportColumn>& columns, const QStringList& cells) const {
    double height = 0;
    for (int i = 0; i < cells.size(); ++i) {
        height = std::max(height, heightOf(cellText(cells[i]), columns[i].width - 2 * cellPadding));
    }
    return height + 2 * cellPadding;
}

void ReportPages::paintRow(const std::vector<ReportColumn>& columns, const QStringList& cells,
                           const QColor& rule) {
    const double height = heightOf(columns, cells);
    double x = body_.left();
    painter_.setPen(ink().text);
    for (int i = 0; i < cells.size(); ++i) {
        const QRectF cell =
            QRectF(x, y_, columns[i].width, height).adjusted(cellPadding, cellPadding, -cellPadding, 0);
        painter_.drawText(cell, cellText(cells[i]), wrapping(columns[i].alignment));
        x += columns[i].width;
    }
    y_ += height;
    painter_.setPen(QPen(rule, 0.7));
    painter_.drawLine(QPointF(body_.left(), y_), QPointF(body_.right(), y_));
}

std::vector<ReportColumn> ReportPages::withWidths(std::vector<ReportColumn> columns) const {
    double rest = width();
    for (const ReportColumn& column : columns) {
        rest -= column.width;
    }
    for (ReportColumn& column : columns) {
        column.width = column.width > 0 ? column.width : rest;
    }
    return columns;
}

double ReportPages::roomBesides(const std::vector<ReportColumn>& columns,
                                const std::vector<QStringList>& rows) {
    const std::vector<ReportColumn> sized = withWidths(columns);
    painter_.setFont(printFont(bodyFontSize));
    double room = roomLeft() - headingsRoom;
    for (auto row = rows.begin(); row != rows.end() && room > 0; ++row) {
        room -= heightOf(sized, *row);
    }
    return room;
}

void ReportPages::table(const std::vector<ReportColumn>& columns, const std::vector<QStringList>& rows) {
    const std::vector<ReportColumn> sized = withWidths(columns);
    QStringList headings;
    for (const ReportColumn& column : columns) {
        headings.append(column.heading);
    }
    int headedPage = 0;
    for (const QStringList& row : rows) {
        painter_.setFont(printFont(bodyFontSize));
        makeRoom(heightOf(sized, row) + (headedPage == 0 ? headingsRoom : 0));
        if (std::exchange(headedPage, page_) != page_ && !headings.join("").isEmpty()) {
            painter_.setFont(boldFont(printFont(bodyFontSize - 1)));
            paintRow(sized, headings, ink().mutedText);
            painter_.setFont(printFont(bodyFontSize));
        }
        paintRow(sized, row, ink().grid);
    }
    y_ += blockGap;
}

void ReportPages::figures(const std::vector<Figure>& row) {
    const double height =
        std::ranges::max(row, {}, [](const Figure& figure) { return figure.size.height(); }).size.height();
    makeRoom(height);
    double x = body_.left();
    for (const Figure& figure : row) {
        painter_.save();
        painter_.translate(x, y_);
        figure.paint(painter_);
        painter_.restore();
        x += figure.size.width();
    }
    y_ += height + blockGap;
}

}  // namespace leeway::ui
