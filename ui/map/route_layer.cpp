#include "ui/map/layers.h"
#include "ui/map/symbols.h"

#include <algorithm>

namespace leeway::ui {
namespace {

/// The legs of a route that may be in view.
struct Legs {
    QList<QLineF> reached;
    QList<QLineF> ahead;
};

bool mayCross(const QLineF& line, const QRectF& area) {
    return QRectF(line.p1(), line.p2()).normalized().adjusted(-2, -2, 2, 2).intersects(area);
}

Legs legsOf(const Canvas& canvas, int route) {
    Legs legs;
    const auto add = [&canvas](QList<QLineF>& list, const QLineF& line) {
        if (mayCross(line, canvas.viewport.area())) {
            list.append(line);
        }
    };
    const Path& path = canvas.scene.routes[route];
    const VehicleState* vehicle = canvas.vehicleOf(route);
    for (int leg = 0; leg + 1 < std::ssize(path); ++leg) {
        const QLineF line(canvas.at[path[leg]], canvas.at[path[leg + 1]]);
        add(vehicle != nullptr && leg >= vehicle->leg ? legs.ahead : legs.reached, line);
        if (vehicle != nullptr && leg == vehicle->leg) {
            add(legs.reached, {line.p1(), canvas.vehicleAt(route)});
        }
    }
    return legs;
}

void paintLines(const Canvas& canvas, const QList<QLineF>& lines, const QColor& colour) {
    // Separate lines with flat ends take Qt's fast path, and those one device pixel wide its fastest.
    const double hairline = canvas.look.onScreen ? 0 : 0.7;
    canvas.painter.setPen(QPen(colour, canvas.isCrowded() ? hairline : 1.9, Qt::SolidLine, Qt::FlatCap));
    canvas.painter.drawLines(lines);
}

void paintArrows(const Canvas& canvas, int route) {
    constexpr double size = 4.6;
    const Path& path = canvas.scene.routes[route];
    const VehicleState* vehicle = canvas.vehicleOf(route);
    canvas.painter.setPen(Qt::NoPen);
    for (int leg = 0; leg + 1 < std::ssize(path); ++leg) {
        const QLineF line(canvas.at[path[leg]], canvas.at[path[leg + 1]]);
        const double length = line.length();
        const double clear = length - canvas.radius[path[leg]] - canvas.radius[path[leg + 1]];
        if (clear < (canvas.isCrowded() ? 10 : 3.5) * size) {
            continue;
        }
        // Past the middle, so that the arrows of a leg driven there and back do not meet.
        const QPointF centre = line.pointAt((canvas.radius[path[leg]] + 0.62 * clear) / length);
        if (canvas.viewport.area().contains(centre)) {
            const QPointF along = (line.p2() - line.p1()) * (size / length);
            const QPointF across(-0.85 * along.y(), 0.85 * along.x());
            canvas.painter.setBrush(canvas.colourOf(route, vehicle == nullptr || leg < vehicle->leg));
            canvas.painter.drawPolygon(
                QPolygonF({centre + along, centre - along + across, centre - along - across}));
        }
    }
}

/// The vehicle's number goes on its longest leg, so that colour is not all that tells routes apart.
void paintRouteNumber(Canvas& canvas, int route, const QList<QLineF>& legs) {
    const auto longest = std::ranges::max_element(legs, {}, &QLineF::length);
    if (longest == legs.end() || longest->length() < 40) {
        return;
    }
    const QString number = QString::number(route + 1);
    const QRectF box = badgeBox(canvas.painter.font(), number, longest->pointAt(0.36));
    if (std::ranges::none_of(canvas.taken, [&box](const QRectF& other) { return other.intersects(box); })) {
        paintBadge(canvas.painter, box, number, canvas.colourOf(route));
        canvas.taken.push_back(box);
    }
}

}  // namespace

void paintRoutes(Canvas& canvas) {
    std::vector<Legs> legs;
    std::vector<int> order;
    for (int route = 0; route < std::ssize(canvas.scene.routes); ++route) {
        legs.push_back(legsOf(canvas, route));
        order.push_back(route);
        paintLines(canvas, legs[route].ahead, canvas.colourOf(route, false));
    }
    std::ranges::stable_partition(order, [&canvas](int route) { return !canvas.isInFocus(route); });
    for (const int route : order) {
        paintLines(canvas, legs[route].reached, canvas.colourOf(route));
        paintArrows(canvas, route);
    }
    for (const int route : order) {
        if (order.size() > 1 && !canvas.look.moment && canvas.isInFocus(route)) {
            paintRouteNumber(canvas, route, legs[route].reached);
        }
    }
}

}  // namespace leeway::ui
