#pragma once

#include <leeway/instance.h>
#include <leeway/internal/geography.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

// Lines and areas in degrees of longitude (x) and latitude (y).
namespace leeway::roads {

using Line = std::vector<Point>;

inline constexpr double radiansPerDegree = std::numbers::pi / 180;
inline constexpr double metresPerDegree = 1000 * model::earthRadiusKm * radiansPerDegree;

/// Metres east and north, as on flat ground: good for the length of a street.
inline Point offsetBetween(Point from, Point to) {
    const double parallel = std::cos((from.y + to.y) / 2 * radiansPerDegree);
    return {std::remainder(to.x - from.x, 360.0) * parallel * metresPerDegree,
            (to.y - from.y) * metresPerDegree};
}

/// Along the great circle.
inline double metresBetween(Point from, Point to) {
    const double north = std::sin((to.y - from.y) / 2 * radiansPerDegree);
    const double east = std::sin((to.x - from.x) / 2 * radiansPerDegree);
    const double square =
        north * north + east * east * std::cos(from.y * radiansPerDegree) * std::cos(to.y * radiansPerDegree);
    return 2000 * model::earthRadiusKm * std::asin(std::min(1.0, std::sqrt(square)));
}

inline Point pointBetween(Point from, Point to, double share) {
    return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

/// Empty at first.
struct Box {
    Point low{HUGE_VAL, HUGE_VAL};
    Point high{-HUGE_VAL, -HUGE_VAL};

    void add(Point at) {
        low = {std::min(low.x, at.x), std::min(low.y, at.y)};
        high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
    [[nodiscard]] bool isEmpty() const { return low.x > high.x; }
    [[nodiscard]] bool contains(Point at) const {
        return at.x >= low.x && at.x <= high.x && at.y >= low.y && at.y <= high.y;
    }
    [[nodiscard]] Point nearestTo(Point at) const {
        return {std::clamp(at.x, low.x, high.x), std::clamp(at.y, low.y, high.y)};
    }
    [[nodiscard]] Box widened(double metres) const {
        const double north = metres / metresPerDegree;
        const double east = north / std::max(0.01, std::cos(std::max(-low.y, high.y) * radiansPerDegree));
        return {{low.x - east, low.y - north}, {high.x + east, high.y + north}};
    }
};

/// In the order of drawing.
enum class Layer { Sea, Green, Water, River, Rail, Footpath, Lane, Street, MainRoad, Highway, Village, Town };

inline bool isArea(Layer layer) {
    return layer <= Layer::Water;
}

struct Feature {
    Layer layer = Layer::Street;
    std::string name;
    /// One line; or an area's rings, filled by the odd-even rule; or a place's one point.
    std::vector<Line> lines;
    bool underground = false;
};

/// What is drawn under the routes.
struct BaseMap {
    Box bounds;
    /// By layer.
    std::vector<Feature> features;
};

}  // namespace leeway::roads
