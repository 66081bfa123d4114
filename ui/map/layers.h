#pragma once

#include "ui/map/map_painter.h"

#include <QPainter>

namespace leeway::ui {

/// One painting of the map, shared by its layers.
struct Canvas {
    QPainter& painter;
    const MapScene& scene;
    const Viewport& viewport;
    const MapLook& look;
    /// By stop, in pixels.
    std::vector<QPointF> at;
    std::vector<double> radius;
    std::vector<int> inView;
    /// What labels must keep clear of, besides the stops.
    std::vector<QRectF> taken;

    [[nodiscard]] bool isCrowded() const { return std::ssize(inView) >= crowdOfStops; }
    [[nodiscard]] bool isInFocus(int route) const;
    /// Pale for a route out of focus, and during playback for what is not yet `reached`.
    [[nodiscard]] QColor colourOf(int route, bool reached = true) const;
    /// Null unless a day is being played.
    [[nodiscard]] const VehicleState* vehicleOf(int route) const;
    /// In pixels: along the streets, or straight.
    [[nodiscard]] QPolygonF lineOf(int route, int leg) const;
    /// Where the route's vehicle is; it must have one.
    [[nodiscard]] QPointF vehicleAt(int route) const;
};

// From the bottom up.
void paintGround(Canvas& canvas);
void paintZones(Canvas& canvas);
void paintSkippedStops(const Canvas& canvas);
void paintBaseline(const Canvas& canvas);
void paintRoutes(Canvas& canvas);
void paintProposal(const Canvas& canvas);
void paintStops(const Canvas& canvas);
void paintLabels(Canvas& canvas);
void paintGroundNames(const Canvas& canvas);
void paintVehicles(const Canvas& canvas);
void paintCredit(const Canvas& canvas);

}  // namespace leeway::ui
