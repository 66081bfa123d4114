#pragma once

#include <leeway/instance.h>

#include <string>
#include <vector>

namespace leeway::model {

inline constexpr double earthRadiusKm = 6371.0088;

struct Zones {
    /// Each stop's zone, from 0. Only zones that hold a stop are numbered.
    std::vector<int> ofStop;
    /// As the stops name them, or "column,row" of the grid, from 1.
    std::vector<std::string> names;
};

/// The zones that the stops name (unnamed stops share one), or else a grid over their bounding box.
Zones assignZones(const Instance& instance, int zonesPerSide);

/// The stops' positions, with longitudes shifted by 360° where that keeps a map across the date line whole.
std::vector<Point> unwrappedPositions(const Instance& instance);

}  // namespace leeway::model
