#include "ui/map/map_scene.h"

#include <leeway/internal/locks.h>

#include <leeway/internal/roads.h>
#include "ui/map/ground.h"
#include "ui/map/projection.h"
#include "ui/style/day_text.h"
#include "ui/style/text.h"

#include <algorithm>
#include <cmath>

namespace leeway::ui {
namespace {

QRectF boundsOf(const QPolygonF& points, double fallbackSide) {
    const QRectF tight = points.boundingRect();
    const double longest = std::max(tight.width(), tight.height());
    const double least = longest > 1e-9 ? longest / 20 : fallbackSide;
    QRectF bounds(0, 0, std::max(tight.width(), least), std::max(tight.height(), least));
    bounds.moveCenter(tight.center());
    return bounds;
}

/// Twice the range of the middle half: the whole range of evenly spread points, whatever lies far out.
double spreadOf(QPolygonF points, qreal (QPointF::*axis)() const) {
    std::ranges::sort(points, {}, axis);
    return 2 * ((points[points.size() * 3 / 4].*axis)() - (points[points.size() / 4].*axis)());
}

/// The points within Tukey's outer fences, if that makes for a much closer view.
QRectF bulkOf(const QPolygonF& points, const QRectF& bounds) {
    QPolygonF near = points;
    const double reach = 1.75 * std::max(spreadOf(points, &QPointF::x), spreadOf(points, &QPointF::y));
    for (const auto axis : {&QPointF::x, &QPointF::y}) {
        QPolygonF sorted = points;
        std::ranges::sort(sorted, {}, axis);
        const double median = (sorted[sorted.size() / 2].*axis)();
        near.removeIf([&](const QPointF& point) { return std::abs((point.*axis)() - median) > reach; });
    }
    const QRectF bulk = boundsOf(near, bounds.width());
    constexpr int fewestStops = 10;
    return near.size() >= fewestStops && bulk.width() + bulk.height() < (bounds.width() + bounds.height()) / 2
               ? bulk
               : bounds;
}

/// The ends of the cell that holds `value`, of `cells` equal ones between low and high.
Interval cellAround(double value, double low, double high, int cells) {
    const double span = high - low;
    const int cell = span > 0 ? std::min(cells - 1, static_cast<int>((value - low) / span * cells)) : 0;
    return {low + span * cell / cells, low + span * (cell + 1) / cells};
}

QString sharedPrefixOf(const Instance& instance) {
    std::vector<QString> names;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        if (!instance.isDepot(stop)) {
            names.push_back(stopLabel(instance.stops[stop]).simplified());
        }
    }
    if (names.size() < 3) {
        return {};
    }
    // In alphabetical order, the few odd names, such as that of a new stop, stand at the ends.
    const auto odd = (std::ssize(names) + 5) / 10;
    std::ranges::nth_element(names, names.begin() + odd);
    const QString first = names[odd];
    std::ranges::nth_element(names, names.end() - 1 - odd);
    const QString& last = *(names.end() - 1 - odd);
    QString prefix = first.left(std::ranges::mismatch(first, last).in1 - first.cbegin());
    while (!prefix.isEmpty() && prefix.back().isLetterOrNumber()) {
        prefix.chop(1);
    }
    return prefix.size() >= 4 ? prefix : QString();
}

std::vector<MapDepot> depotsOf(const Instance& instance) {
    std::vector<MapDepot> depots;
    const auto add = [&](int stop, DepotRole role) {
        const auto known =
            std::ranges::find(depots, instance.stops[stop].position,
                              [&](const MapDepot& depot) { return instance.stops[depot.stop].position; });
        if (known == depots.end()) {
            depots.push_back({stop, role});
        } else if (known->role != role) {
            known->role = DepotRole::Both;
        }
    };
    for (const VehicleType& type : vehicleTypes(instance)) {
        add(type.start, DepotRole::Start);
        if (type.end) {
            add(*type.end, DepotRole::End);
        }
    }
    return depots;
}

}  // namespace

MapScene::MapScene(std::shared_ptr<const Instance> shown) : instance(std::move(shown)) {
    if (!instance || instance->stops.empty()) {
        instance.reset();
        return;
    }
    std::vector<double> rewards;
    QPolygonF points;
    for (const Point& position : model::unwrappedPositions(*instance)) {
        const int stop = static_cast<int>(stops.size());
        points.append(project(instance->coordinates, position));
        stops.push_back({points.back()});
        if (!instance->isDepot(stop)) {
            rewards.push_back(instance->stops[stop].reward);
        }
    }
    depots = depotsOf(*instance);
    sharedPrefix = sharedPrefixOf(*instance);
    bounds = boundsOf(points, instance->coordinates == Coordinates::LatLon ? 0.1 : 10);
    bulk = instance->coordinates == Coordinates::LatLon ? bulkOf(points, bounds) : bounds;
    if (auto map = roads::baseMap(*instance)) {
        ground = std::make_shared<Ground>(std::move(map));
    }
    const double whole = bounds.width() * bounds.height();
    const double settled =
        std::clamp(spreadOf(points, &QPointF::x) * spreadOf(points, &QPointF::y), whole / 100, whole);
    spacing = std::sqrt(settled / static_cast<double>(stops.size()));
    if (rewards.empty()) {
        return;
    }
    const auto [poorest, richest] = std::ranges::minmax(rewards);
    rewardsDiffer = poorest < richest;
    for (std::size_t i = 0; i < stops.size(); ++i) {
        stops[i].size =
            rewardsDiffer ? std::sqrt(std::clamp(instance->stops[i].reward / richest, 0.0, 1.0)) : 0.6;
    }
}

QString MapScene::labelOf(int stop) const {
    const QString name = stopLabel(instance->stops[stop]).simplified();
    return name != sharedPrefix && name.startsWith(sharedPrefix) && !instance->isDepot(stop)
               ? name.mid(sharedPrefix.size())
               : name;
}

void MapScene::setPlan(const Plan& plan, const std::vector<SkippedStop>& skipped) {
    const auto known = [this](int stop) { return stop >= 0 && stop < std::ssize(stops); };
    for (MapStop& stop : stops) {
        stop = {stop.point, stop.size};
    }
    if (instance) {
        const model::Locks locks(*instance);
        for (int stop = 0; stop < std::ssize(stops); ++stop) {
            stops[stop].locked = locks.vehicleOf(stop) >= 0;
        }
    }
    for (const SkippedStop& entry : skipped) {
        if (known(entry.stop)) {
            stops[entry.stop].skipped = entry.reason;
        }
    }
    arrivals.clear();
    routes.clear();
    vehicles = instance ? model::Roster(*instance).of(plan) : std::vector<int>(plan.routes.size());
    for (const Route& route : plan.routes) {
        const Path& path =
            routes.emplace_back(std::ranges::all_of(route.stops, known) ? route.stops : Path{});
        for (int place = 0; place < std::ssize(path); ++place) {
            if (!instance->isDepot(path[place])) {
                stops[path[place]].route = static_cast<int>(routes.size()) - 1;
                stops[path[place]].place = place;
                stops[path[place]].atRisk = !route.stopOnTime.empty() && isAtRisk(route.stopOnTime[place]);
            }
        }
    }
    setStreets();
}

void MapScene::setStreets() {
    streets.assign(instance && instance->roads ? routes.size() : 0, {});
    for (std::size_t route = 0; route < streets.size(); ++route) {
        const Path& path = routes[route];
        for (std::size_t leg = 0; leg + 1 < path.size(); ++leg) {
            QPolygonF& line = streets[route].emplace_back();
            const double from = stops[path[leg]].point.x();
            for (const Point& at : roads::legLine(*instance, path[leg], path[leg + 1])) {
                // On the stop's side of the date line.
                line.append(project(Coordinates::LatLon, {from + std::remainder(at.x - from, 360.0), at.y}));
            }
        }
    }
}

QRectF MapScene::boundsOfRoutes(int onlyRoute) const {
    QPolygonF points;
    for (int route = 0; route < std::ssize(routes); ++route) {
        if (onlyRoute < 0 || route == onlyRoute) {
            std::ranges::transform(routes[route], std::back_inserter(points),
                                   [this](int stop) { return stops[stop].point; });
            for (std::size_t leg = 0; !streets.empty() && leg < streets[route].size(); ++leg) {
                points += streets[route][leg];
            }
        }
    }
    return points.isEmpty() ? bounds : boundsOf(points, spacing);
}

void MapScene::setZones(std::optional<int> zonesPerSide) {
    zones = instance && zonesPerSide ? model::assignZones(*instance, *zonesPerSide) : model::Zones{};
    zoneCells.clear();
    if (zones.names.empty() ||
        std::ranges::any_of(instance->stops, [](const Stop& stop) { return !stop.zone.empty(); })) {
        return;
    }
    const std::vector<Point> positions = model::unwrappedPositions(*instance);
    const auto [west, east] = std::ranges::minmax(positions, {}, &Point::x);
    const auto [south, north] = std::ranges::minmax(positions, {}, &Point::y);
    zoneCells.resize(zones.names.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
        const Interval x = cellAround(positions[i].x, west.x, east.x, *zonesPerSide);
        const Interval y = cellAround(positions[i].y, south.y, north.y, *zonesPerSide);
        zoneCells[zones.ofStop[i]] = {project(instance->coordinates, {x.low, y.high}),
                                      project(instance->coordinates, {x.high, y.low})};
    }
}

}  // namespace leeway::ui
