#pragma once

#include <cstdint>

namespace leeway::search {

/// A leg's delay, taken to be shift + weight × X, with X from the common law.
struct LegDelay {
    double weight = 0;
    double shift = 0;
};

/// Sums over a route's stops and legs. A move changes each in O(1), and they decide the route's worth.
struct RouteTotals {
    int stops = 0;
    double reward = 0;
    double duration = 0;
    /// Of the legs' delays: the shifts, and the first three powers of the weights.
    double shift = 0;
    double weight = 0;
    double weight2 = 0;
    double weight3 = 0;
    /// Squares and cubes of the weights summed by zone, where zones are tracked.
    double zone2 = 0;
    double zone3 = 0;
    /// The length of the vehicle's shift.
    double shiftLength = 0;
    /// Of its legs.
    std::uint64_t hash = 0;

    void addDelay(LegDelay leg, int sign) {
        const double added = sign * leg.weight;
        shift += sign * leg.shift;
        weight += added;
        weight2 += added * leg.weight;
        weight3 += added * leg.weight * leg.weight;
    }
};

}  // namespace leeway::search
