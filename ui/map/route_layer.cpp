#include "ui/map/layers.h"
#include "ui/map/polylines.h"
#include "ui/map/symbols.h"

#include <algorithm>

namespace leeway::ui {
namespace {

constexpr double arrowSize = 4.6;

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

/// Its tip lies at `centre + along`.
void paintArrow(const Canvas& canvas, QPointF centre, QPointF along) {
    if (canvas.viewport.area().contains(centre)) {
        const QPointF across(-0.85 * along.y(), 0.85 * along.x());
        canvas.painter.drawPolygon(
            QPolygonF({centre + along, centre - along + across, centre - along - across}));
    }
}

void paintArrows(const Canvas& canvas, int route) {
    const Path& path = canvas.scene.routes[route];
    const VehicleState* vehicle = canvas.vehicleOf(route);
    canvas.painter.setPen(Qt::NoPen);
    for (int leg = 0; leg + 1 < std::ssize(path); ++leg) {
        const QLineF line(canvas.at[path[leg]], canvas.at[path[leg + 1]]);
        const double length = line.length();
        const double clear = length - canvas.radius[path[leg]] - canvas.radius[path[leg + 1]];
        if (clear < (canvas.isCrowded() ? 10 : 3.5) * arrowSize) {
            continue;
        }
        // Past the middle, so that the arrows of a leg driven there and back do not meet.
        const QPointF centre = line.pointAt((canvas.radius[path[leg]] + 0.62 * clear) / length);
        canvas.painter.setBrush(canvas.colourOf(route, vehicle == nullptr || leg < vehicle->leg));
        paintArrow(canvas, centre, (line.p2() - line.p1()) * (arrowSize / length));
    }
}

/// The vehicle's number goes on its longest leg, so that colour is not all that tells routes apart.
void paintRouteNumber(Canvas& canvas, int route, const QPolygonF& longest) {
    if (lengthOf(longest) < 40 || canvas.scene.routes.size() < 2 || canvas.look.moment ||
        !canvas.isInFocus(route)) {
        return;
    }
    const QString number = QString::number(canvas.scene.vehicles[route] + 1);
    const QRectF box = badgeBox(canvas.painter.font(), number, headOf(longest, 0.36).back());
    if (std::ranges::none_of(canvas.taken, [&box](const QRectF& other) { return other.intersects(box); })) {
        paintBadge(canvas.painter, box, number, canvas.colourOf(route));
        canvas.taken.push_back(box);
    }
}

void paintStreet(const Canvas& canvas, const QPolygonF& line, const QColor& colour) {
    constexpr double betweenArrows = 110;
    const QPen pen(colour, canvas.isCrowded() ? 1 : 2.4, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
    for (const QPolygonF& part : clippedLine(line, canvas.viewport.area())) {
        canvas.painter.setPen(pen);
        canvas.painter.drawPolyline(part);
        canvas.painter.setPen(Qt::NoPen);
        canvas.painter.setBrush(colour);
        const double length = lengthOf(part);
        const int arrows = canvas.isCrowded() ? 0 : static_cast<int>(length / betweenArrows + 0.7);
        for (int arrow = 0; arrow < arrows; ++arrow) {
            const double share = (arrow + 0.6) / arrows;
            const QLineF chord(headOf(part, share - arrowSize / length).back(),
                               headOf(part, share + arrowSize / length).back());
            paintArrow(canvas, chord.center(), (chord.p2() - chord.p1()) / 2);
        }
    }
}

/// Returns the longest leg. What is pale and what is not are painted in turn.
QPolygonF paintStreets(const Canvas& canvas, int route, bool pale) {
    const VehicleState* vehicle = canvas.vehicleOf(route);
    QPolygonF longest;
    for (int leg = 0; leg + 1 < std::ssize(canvas.scene.routes[route]); ++leg) {
        const bool ahead = vehicle != nullptr && leg >= vehicle->leg;
        if (pale == (ahead || !canvas.isInFocus(route))) {
            const QPolygonF line = canvas.lineOf(route, leg);
            paintStreet(canvas, line, canvas.colourOf(route, !ahead));
            longest = lengthOf(line) > lengthOf(longest) ? line : longest;
        } else if (!pale && vehicle != nullptr && leg == vehicle->leg) {
            paintStreet(canvas, headOf(canvas.lineOf(route, leg), vehicle->share), canvas.colourOf(route));
        }
    }
    return longest;
}

void paintRoutesOnStreets(Canvas& canvas) {
    std::vector<QPolygonF> longest(canvas.scene.routes.size());
    for (const bool pale : {true, false}) {
        for (int route = 0; route < std::ssize(longest); ++route) {
            longest[route] = paintStreets(canvas, route, pale);
        }
    }
    for (int route = 0; route < std::ssize(longest); ++route) {
        paintRouteNumber(canvas, route, longest[route]);
    }
}

}  // namespace

void paintRoutes(Canvas& canvas) {
    if (!canvas.scene.streets.empty()) {
        paintRoutesOnStreets(canvas);
        return;
    }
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
        const QList<QLineF>& lines = legs[route].reached;
        if (const auto longest = std::ranges::max_element(lines, {}, &QLineF::length);
            longest != lines.end()) {
            paintRouteNumber(canvas, route, QPolygonF({longest->p1(), longest->p2()}));
        }
    }
}

}  // namespace leeway::ui
