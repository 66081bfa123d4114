#include "ui/map/layers.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace leeway::ui {
namespace {

double distanceTo(const QRectF& box, QPointF point) {
    const double x = std::max({box.left() - point.x(), 0.0, point.x() - box.right()});
    const double y = std::max({box.top() - point.y(), 0.0, point.y() - box.bottom()});
    return std::sqrt(x * x + y * y);
}

/// Whether a label there would cover another stop, or might be taken for that stop's.
bool crowdsAnother(const Canvas& canvas, int stop, const QRectF& box) {
    const bool visited = canvas.scene.stops[stop].route >= 0;
    return std::ranges::any_of(canvas.inView, [&](int other) {
        const int route = canvas.scene.stops[other].route;
        const bool rival = !visited || (route >= 0 && canvas.isInFocus(route));
        return distanceTo(box, canvas.at[other]) < canvas.radius[other] + (rival ? 3.5 : 0) &&
               canvas.at[other] != canvas.at[stop];
    });
}

bool crosses(const QLineF& line, const QRectF& box) {
    // A line that passes through a box meets one of its diagonals.
    return line.intersects({box.topLeft(), box.bottomRight()}) == QLineF::BoundedIntersection ||
           line.intersects({box.topRight(), box.bottomLeft()}) == QLineF::BoundedIntersection;
}

/// The stops that deserve a label, most important first: the fewer in view, the more kinds.
std::vector<int> stopsToLabel(const Canvas& canvas) {
    const QRectF& area = canvas.viewport.area();
    const double pixelsPerStop = area.width() * area.height() / static_cast<double>(canvas.inView.size() + 1);
    const Instance& instance = *canvas.scene.instance;
    constexpr int never = 4;
    const auto rankOf = [&](int stop) {
        const int route = canvas.scene.stops[stop].route;
        if (stop == canvas.look.selectedStop) {
            return 0;
        }
        if (instance.isDepot(stop)) {
            return std::ranges::count(canvas.scene.depots, stop, &MapDepot::stop) > 0 ? 1 : never;
        }
        return !canvas.isInFocus(route) ? never : route >= 0 ? 2 : 3;
    };
    const int lastRank = pixelsPerStop > 6000 ? 3 : pixelsPerStop > 2200 ? 2 : 0;
    std::vector<int> stops;
    std::ranges::copy_if(canvas.inView, std::back_inserter(stops),
                         [&](int stop) { return rankOf(stop) <= lastRank; });
    std::ranges::stable_sort(stops, {},
                             [&](int stop) { return std::pair(rankOf(stop), -canvas.radius[stop]); });
    return stops;
}

std::vector<QLineF> legsFromStopsInView(const Canvas& canvas) {
    std::vector<QLineF> legs;
    for (const int stop : canvas.inView) {
        if (const MapStop& shown = canvas.scene.stops[stop];
            shown.route >= 0 && canvas.isInFocus(shown.route)) {
            const Path& path = canvas.scene.routes[shown.route];
            if (shown.place == 1) {
                legs.emplace_back(canvas.at[path.front()], canvas.at[stop]);
            }
            if (shown.place + 1 < std::ssize(path)) {
                legs.emplace_back(canvas.at[stop], canvas.at[path[shown.place + 1]]);
            }
        }
    }
    return legs;
}

/// A free place beside the stop; one that no leg crosses, if there is any.
std::optional<QRectF> placeFor(const Canvas& canvas, int stop, QSizeF size, const std::vector<QLineF>& legs) {
    constexpr std::array<QPointF, 8> sides{
        {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}};
    const bool selected = stop == canvas.look.selectedStop;
    const bool ringed = canvas.scene.instance->stops[stop].required;
    const double gap = canvas.radius[stop] + (selected ? 8 : ringed ? 4 : 1.5);
    std::optional<QRectF> crossed;
    for (const QPointF side : sides) {
        const double reach = gap / std::hypot(side.x(), side.y());
        QRectF box({}, size);
        box.moveCenter(canvas.at[stop] + QPointF(side.x() * (reach + size.width() / 2),
                                                 side.y() * (reach + size.height() / 2)));
        if (!canvas.viewport.area().contains(box) ||
            std::ranges::any_of(canvas.taken,
                                [&box](const QRectF& other) { return other.intersects(box); }) ||
            (!selected && crowdsAnother(canvas, stop, box))) {
            continue;
        }
        if (std::ranges::none_of(legs, [&box](const QLineF& leg) { return crosses(leg, box); })) {
            return box;
        }
        crossed = crossed.value_or(box);
    }
    return crossed;
}

}  // namespace

void paintLabels(Canvas& canvas) {
    const std::vector<int> stops = stopsToLabel(canvas);
    const std::vector<QLineF> legs = stops.size() > 1 ? legsFromStopsInView(canvas) : std::vector<QLineF>();
    const QFontMetricsF metrics(canvas.painter.font());
    const Theme& theme = canvas.look.theme;
    QColor backing = theme.background;
    backing.setAlpha(canvas.scene.zones.names.empty() ? 200 : 110);
    for (const int stop : stops) {
        const QString text =
            metrics.elidedText(canvas.scene.labelOf(stop), Qt::ElideRight, 12 * metrics.height());
        const QSizeF size(metrics.horizontalAdvance(text) + 3, metrics.height() - 1);
        if (const std::optional<QRectF> box = placeFor(canvas, stop, size, legs)) {
            const int route = canvas.scene.stops[stop].route;
            const bool prominent =
                (route >= 0 && canvas.isInFocus(route)) || canvas.scene.instance->isDepot(stop);
            canvas.painter.fillRect(*box, backing);
            canvas.painter.setPen(prominent && !theme.stale ? theme.text : theme.mutedText);
            canvas.painter.drawText(*box, Qt::AlignCenter | Qt::TextDontClip, text);
            canvas.taken.push_back(*box);
        }
    }
}

}  // namespace leeway::ui
