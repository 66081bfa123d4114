#pragma once

namespace leeway::search {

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
};

}  // namespace leeway::search
