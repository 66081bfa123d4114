#pragma once

#include "ui/timeline/timeline_painter.h"
#include "ui/widgets/drop_spot.h"

#include <QAbstractScrollArea>

namespace leeway::ui {

/// A row for each vehicle along the day's clock. The selected vehicle opens into a row for each visit. Stops
/// and routes are indices; -1 is none. The setters emit no signals.
class TimelineView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit TimelineView(QWidget* parent = nullptr);

    void setTimeline(Timeline timeline, bool stale);
    [[nodiscard]] const Timeline& timeline() const { return timeline_; }
    /// Marks the stop and brings it into view.
    void selectStop(int stop);
    void selectRoute(int route);
    /// The time of the playback.
    void setTime(std::optional<double> time);
    [[nodiscard]] std::optional<double> time() const { return time_; }

    /// Where the visit's service is drawn in its vehicle's row, in the viewport.
    [[nodiscard]] QPoint positionOf(int route, int visit) const;
    /// These two take a point in the viewport.
    [[nodiscard]] int stopAt(QPoint pixel) const;
    [[nodiscard]] std::optional<DropSpot> spotAt(QPoint pixel) const;

signals:
    void stopSelected(int stop);
    void routeSelected(int route);
    void timeRequested(double time);

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// A visit, or with -1 a whole route.
    struct Place {
        int route = -1;
        int visit = -1;
    };

    [[nodiscard]] TimelineLayout arranged() const;
    /// Between the axis and the legend.
    [[nodiscard]] QRect rowsArea() const;
    [[nodiscard]] Place placeAt(QPointF pixel) const;
    [[nodiscard]] Place selectedPlace() const;
    [[nodiscard]] QString textOf(Place place) const;
    void choose(Place place);
    void reveal(Place place);
    void refresh();

    Timeline timeline_;
    bool stale_ = false;
    int route_ = -1;
    int stop_ = -1;
    std::optional<double> time_;
    bool seeking_ = false;
};

}  // namespace leeway::ui
