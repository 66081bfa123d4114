#pragma once

#include "ui/style/colours.h"
#include "ui/timeline/timeline.h"

#include <QRectF>

class QPainter;

namespace leeway::ui {

/// A vehicle's whole day, or one of its visits.
struct TimelineRow {
    int route = 0;
    /// Index into Track::visits, or -1 for them all.
    int visit = -1;
    double top = 0;
    double height = 0;
};

/// Where the timeline's parts go, in pixels.
struct TimelineLayout {
    /// The route `opened`, unless it is -1, gets a row for each visit below its own.
    TimelineLayout(const Timeline& timeline, int opened, double fullWidth, double lineHeight);

    [[nodiscard]] double xOf(double time) const;
    [[nodiscard]] double timeAt(double x) const;
    [[nodiscard]] double height() const { return rows.empty() ? 0 : rows.back().top + rows.back().height; }

    Interval span;
    double width;
    double line;
    /// The names stand before `left`.
    double left;
    double right;
    std::vector<TimelineRow> rows;
};

/// Paints the parts of a timeline, each from the painter's origin.
class TimelinePainter {
public:
    TimelinePainter(QPainter& painter, const Timeline& timeline, const TimelineLayout& layout,
                    const Theme& theme);

    /// The times, and their lines down to `bottom`.
    void paintAxis(double bottom);
    void paintRow(const TimelineRow& row, int selectedStop);
    void paintLegend();

private:
    [[nodiscard]] QRectF bar(Interval time, double middle, double thickness) const;
    [[nodiscard]] QColor colourOf(int route) const { return theme_.route(timeline_.tracks[route].vehicle); }
    void paintWindows(const TimelineRow& row, int selectedStop);
    void paintVisit(int route, int visit, double middle, bool selected);
    void paintWait(const QRectF& box, const QColor& colour);
    void paintSpread(const QRectF& box, const QColor& colour);
    void paintName(const TimelineRow& row);

    QPainter& painter_;
    const Timeline& timeline_;
    const TimelineLayout& layout_;
    Theme theme_;
};

}  // namespace leeway::ui
