#pragma once

#include "ui/export/figures.h"

#include <QStringList>

namespace leeway::ui {

struct ReportColumn {
    QString heading;
    /// In pixels; 0 takes what the others leave.
    double width = 0;
    Qt::Alignment alignment = Qt::AlignRight;
};

/// Sets plain text, tables and figures down the page, and turns it when it is full.
class ReportPages {
public:
    /// Every page's foot bears `footer` and its number.
    ReportPages(QPainter& painter, QSizeF paper, std::function<void()> turnPage, QString footer);

    [[nodiscard]] double width() const { return body_.width(); }
    [[nodiscard]] double roomLeft() const { return body_.bottom() - y_; }
    /// What such a table would leave of the page; not positive if it does not fit.
    [[nodiscard]] double roomBesides(const std::vector<ReportColumn>& columns,
                                     const std::vector<QStringList>& rows);

    /// The pages that follow name `subject` at their foot too.
    void newPage(const QString& subject = {});
    /// Turns the page unless this much of it is left.
    void makeRoom(double height);
    void heading(const QString& text, int fontSize, const QColor& swatch = {});
    enum class Print { Plain, Bold, Small };
    /// Blank text takes no room.
    void paragraph(const QString& text, Print print = Print::Plain);
    /// Large values over their names, side by side.
    void keyFigures(const std::vector<std::pair<QString, QString>>& namesAndValues);
    /// The headings are repeated on each page. Long cells wrap.
    void table(const std::vector<ReportColumn>& columns, const std::vector<QStringList>& rows);
    /// Side by side.
    void figures(const std::vector<Figure>& row);

private:
    void paintFoot();
    [[nodiscard]] std::vector<ReportColumn> withWidths(std::vector<ReportColumn> columns) const;
    [[nodiscard]] double heightOf(const QString& text, double width) const;
    [[nodiscard]] double heightOf(const std::vector<ReportColumn>& columns, const QStringList& cells) const;
    void paintRow(const std::vector<ReportColumn>& columns, const QStringList& cells, const QColor& rule);

    QPainter& painter_;
    std::function<void()> turnPage_;
    QString footer_;
    QString subject_;
    QRectF body_;
    double y_ = 0;
    int page_ = 1;
};

}  // namespace leeway::ui
