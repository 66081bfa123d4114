#pragma once

#include <leeway/files.h>
#include "ui/map/map_painter.h"
#include "ui/widgets/drop_spot.h"

#include <QMenu>
#include <QPointer>
#include <QWidget>

#include <memory>
#include <optional>

namespace leeway::ui {

/// The map. It changes nothing itself: each editing gesture is a signal. Stops and routes are indices; -1 is
/// none.
class MapView : public QWidget {
    Q_OBJECT

public:
    explicit MapView(QWidget* parent = nullptr);

    /// Drops the plan but keeps the view, as suits an edit; call fit() for a new file. May be null.
    void setInstance(std::shared_ptr<const Instance> instance);
    /// Drops the arrivals. A route that names a stop the instance lacks is not drawn.
    void setPlan(const Plan& plan, const std::vector<SkippedStop>& skipped = {});
    /// Call when more of the plan's streets are at hand.
    void showStreets();
    /// Shown under stops with latitude and longitude. May be null.
    void setTiles(std::shared_ptr<Tiles> tiles);
    /// For tooltips.
    void setArrivals(Arrivals arrivals);
    /// Shows the zones, with this many a side unless the stops name theirs; unset hides them.
    void setZones(std::optional<int> zonesPerSide);
    /// Empty hides it, as does a new instance.
    void setBaseline(std::vector<Path> routes);
    void setProposal(std::optional<MapProposal> proposal);
    /// Puts the commands into the context menu of a stop.
    void offer(const QList<QAction*>& commands) { commands_ << commands; }
    void setStale(bool stale);
    void setMoment(const std::optional<Moment>& moment);
    void highlightRoute(int route);
    /// Marks the stop and brings it into view, without a signal.
    void selectStop(int stop);
    [[nodiscard]] int selectedStop() const { return look_.selectedStop; }

    /// Unset: the bulk of the stops.
    void setView(const std::optional<MapFrame>& view);
    [[nodiscard]] std::optional<MapFrame> view() const;
    void fit();
    /// Fills the view with the highlighted route, or with all routes.
    void fitRoutes();
    void zoomIn();
    void zoomOut();

    /// Where the stop is drawn, in the widget.
    [[nodiscard]] QPointF positionOf(int stop) const;
    /// The widget less its legend.
    [[nodiscard]] QRect mapArea() const { return viewport_.area().toRect(); }

    /// The stop that a drag from there picks up, or -1 where it pans.
    [[nodiscard]] int stopToDragAt(QPointF pixel) const;
    /// The nearest leg within reach that none of the dragged stops is part of.
    [[nodiscard]] std::optional<DropSpot> spotAt(QPointF pixel, const std::vector<int>& dragged) const;
    /// Whether letting go of the mouse would give a stop a new position.
    [[nodiscard]] bool isRelocating() const { return press_ && press_->stop >= 0 && allowsPlacing(); }
    void abandonDrag();

signals:
    void stopSelected(int stop);
    /// Adding and moving are not offered where travel times come from a matrix without roads.
    void addRequested(leeway::Point position);
    void moveRequested(int stop, leeway::Point position);
    void deleteRequested(int stop);
    void requireRequested(int stop, bool required);
    void excludeRequested(int stop, bool excluded);
    /// The user wants to change this stop's reward: ask for the value.
    void rewardEditRequested(int stop);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// A mouse button held down.
    struct Press {
        QPointF last;
        /// The stop that a drag moves; without one it pans.
        int stop = -1;
        bool dragging = false;
    };

    void addZoomButtons();
    void placeViewport();
    [[nodiscard]] int stopAt(QPointF pixel) const;
    [[nodiscard]] Point positionAt(QPointF pixel) const;
    [[nodiscard]] bool allowsPlacing() const;
    void zoomBy(double factor, QPointF around);
    void choose(int stop);
    void showTip(int stop, QPointF pixel);
    bool navigateByKey(const QKeyEvent& key);
    bool editByKey(const QKeyEvent& key);

    MapScene scene_;
    Viewport viewport_;
    MapLook look_;
    std::shared_ptr<Tiles> tiles_;
    /// Whether the view last fitted was the bulk of the stops.
    bool fitsBulk_ = true;
    std::optional<int> zonesPerSide_;
    bool stale_ = false;
    std::optional<Press> press_;
    /// Its actions name stops by index, so it closes when the instance changes.
    QPointer<QMenu> menu_;
    QList<QAction*> commands_;
};

}  // namespace leeway::ui
