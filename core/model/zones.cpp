#include <leeway/internal/geography.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace leeway::model {
namespace {

std::vector<int> gridCells(const std::vector<Point>& points, double Point::*axis, int cells) {
    const auto [low, high] = std::ranges::minmax(points, {}, axis);
    const double span = high.*axis - low.*axis;
    std::vector<int> result;
    result.reserve(points.size());
    for (const Point& point : points) {
        const double share = span > 0 ? (point.*axis - low.*axis) / span : 0;
        result.push_back(std::min(cells - 1, static_cast<int>(share * cells)));
    }
    return result;
}

}  // namespace

std::vector<Point> unwrappedPositions(const Instance& instance) {
    std::vector<Point> points;
    points.reserve(instance.stops.size());
    for (const Stop& stop : instance.stops) {
        points.push_back(stop.position);
    }
    if (instance.coordinates != Coordinates::LatLon || points.empty()) {
        return points;
    }
    std::vector<double> longitudes;
    for (Point& point : points) {
        point.x = std::remainder(point.x, 360.0);
        longitudes.push_back(point.x);
    }
    // The map's western edge lies just east of the widest stretch without stops.
    std::ranges::sort(longitudes);
    double west = longitudes.front();
    double widest = longitudes.front() + 360 - longitudes.back();
    for (std::size_t i = 1; i < longitudes.size(); ++i) {
        if (longitudes[i] - longitudes[i - 1] > widest) {
            widest = longitudes[i] - longitudes[i - 1];
            west = longitudes[i];
        }
    }
    for (Point& point : points) {
        point.x += point.x < west ? 360 : 0;
    }
    return points;
}

Zones assignZones(const Instance& instance, int zonesPerSide) {
    Zones zones;
    if (instance.stops.empty()) {
        return zones;
    }
    const bool named =
        std::ranges::any_of(instance.stops, [](const Stop& stop) { return !stop.zone.empty(); });
    const std::vector<Point> points = unwrappedPositions(instance);
    const std::vector<int> columns = gridCells(points, &Point::x, zonesPerSide);
    const std::vector<int> rows = gridCells(points, &Point::y, zonesPerSide);
    std::unordered_map<std::string, int> numbers;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::string name =
            named ? instance.stops[i].zone : fmt::format("{},{}", columns[i] + 1, rows[i] + 1);
        const auto [entry, isNew] = numbers.try_emplace(name, static_cast<int>(numbers.size()));
        if (isNew) {
            zones.names.push_back(name);
        }
        zones.ofStop.push_back(entry->second);
    }
    return zones;
}

}  // namespace leeway::model
