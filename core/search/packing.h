#pragma once

#include "core/search/working_plan.h"

#include <cstdint>
#include <span>
#include <vector>

namespace leeway::search {

/// A route that keeps its limits.
struct SoundRoute {
    Tour tour;
    /// Its expected reward, and that less the prices of its stops.
    double worth = 0;
    double surplus = 0;
};

struct Packing {
    Tours tours;
    double worth = 0;
};

/// Branch and bound for the best routes without a common stop that the fleet can drive. `routes` are in
/// falling order of surplus at these prices, by stop. Gives up after `tries` choices of a route. Has no
/// tours unless they are worth more than `toBeat`.
Packing bestPacking(std::span<const SoundRoute> routes, std::span<const double> prices,
                    const model::Fleet& fleet, double toBeat, std::int64_t tries);

}  // namespace leeway::search
