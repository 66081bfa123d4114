#include "ui/map/map_painter.h"

#include "ui/map/layers.h"
#include "ui/map/polylines.h"
#include "ui/map/symbols.h"
#include "ui/style/fonts.h"

#include <algorithm>

namespace leeway::ui {

bool Canvas::isInFocus(int route) const {
    return look.highlightedRoute < 0 || look.highlightedRoute >= std::ssize(scene.routes) ||
           look.highlightedRoute == route;
}

QColor Canvas::colourOf(int route, bool reached) const {
    const QColor colour = look.theme.route(scene.vehicles[route]);
    return reached && isInFocus(route) ? colour : blend(colour, look.theme.background, 0.7);
}

const VehicleState* Canvas::vehicleOf(int route) const {
    if (!look.moment || look.moment->vehicles.size() != scene.routes.size()) {
        return nullptr;
    }
    const VehicleState& vehicle = look.moment->vehicles[route];
    return vehicle.leg + 1 < std::ssize(scene.routes[route]) ? &vehicle : nullptr;
}

QPointF Canvas::vehicleAt(int route) const {
    const VehicleState& vehicle = *vehicleOf(route);
    return headOf(lineOf(route, vehicle.leg), vehicle.share).back();
}

QPolygonF Canvas::lineOf(int route, int leg) const {
    const Path& path = scene.routes[route];
    if (scene.streets.empty()) {
        return QPolygonF({at[path[leg]], at[path[leg + 1]]});
    }
    // Each route keeps to a lane, so that those that share a street can be told apart.
    const double lane = 1.3 + 1.5 * (route % 3);
    QPolygonF line = shiftedRight(
        thinned(scene.streets[route][leg], [this](QPointF point) { return viewport.toPixel(point); }), lane);
    line.front() = at[path[leg]];
    line.back() = at[path[leg + 1]];
    return line;
}

double stopRadius(const MapScene& scene, const Viewport& viewport, int stop) {
    if (scene.instance->isDepot(stop)) {
        return depotRadius;
    }
    const double largest = std::clamp(0.22 * scene.spacing * viewport.scale(), 1.7, 10.0);
    return std::max(std::min(0.55 * largest, 2.2), largest * scene.stops[stop].size);
}

std::vector<int> stopsInView(const MapScene& scene, const Viewport& viewport) {
    const QRectF reach = viewport.area().adjusted(-12, -12, 12, 12);
    std::vector<int> stops;
    for (int stop = 0; stop < std::ssize(scene.stops); ++stop) {
        if (reach.contains(viewport.toPixel(scene.stops[stop].point))) {
            stops.push_back(stop);
        }
    }
    return stops;
}

void paintMap(QPainter& painter, const MapScene& scene, const Viewport& viewport, const MapLook& look) {
    Canvas canvas{painter, scene, viewport, look};
    for (int stop = 0; stop < std::ssize(scene.stops); ++stop) {
        const bool dragged = look.draggedTo && !look.proposal && stop == look.selectedStop;
        canvas.at.push_back(dragged ? *look.draggedTo : viewport.toPixel(scene.stops[stop].point));
        canvas.radius.push_back(stopRadius(scene, viewport, stop));
    }
    canvas.inView = stopsInView(scene, viewport);
    if (!look.onScreen) {
        // Qt 6.4 writes no clipping into SVG.
        std::erase_if(canvas.inView, [&](int stop) { return !viewport.area().contains(canvas.at[stop]); });
    }
    if (scene.instance->coordinates == Coordinates::LatLon) {
        const QSizeF scaleBar(130, 28);
        canvas.taken.emplace_back(viewport.area().bottomLeft() - QPointF(0, scaleBar.height()), scaleBar);
    }

    painter.save();
    painter.setClipRect(viewport.area().toAlignedRect());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(smallFont(painter.font()));
    paintGround(canvas);
    paintZones(canvas);
    paintSkippedStops(canvas);
    paintBaseline(canvas);
    paintRoutes(canvas);
    paintProposal(canvas);
    paintStops(canvas);
    paintLabels(canvas);
    paintGroundNames(canvas);
    paintVehicles(canvas);
    paintCredit(canvas);
    painter.restore();
}

}  // namespace leeway::ui
