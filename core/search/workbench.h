#pragma once

#include "core/model/random.h"
#include "core/search/problem.h"
#include "core/search/risk_model.h"
#include "core/search/tour.h"

#include <cstdint>
#include <vector>

namespace leeway::search {

/// What time is worth, in reward.
struct Prices {
    /// For each unit of load.
    double time = 0;
    /// On top of that, for each unit past the deadline.
    double overrun = 0;
};

/// What the moves of one thread work on.
struct Workbench {
    Workbench(const Problem& shared, const RiskModel& model, std::uint64_t seed);

    /// The load of a leg that takes this time, to first order.
    [[nodiscard]] double legLoad(double time) const { return time * (rates.linear + rates.quadratic * time); }
    [[nodiscard]] double legLoad(int from, int to) const { return legLoad(tour.time(from, to)); }
    /// The load that the route can take before it overruns.
    [[nodiscard]] double room(int route) const {
        return risk.goal().deadline + model::timeTolerance - risk.load(tour.totals(route));
    }
    [[nodiscard]] int anyStop() { return reachable[random.below(static_cast<int>(reachable.size()))]; }
    /// Tour::none if the plan is empty.
    [[nodiscard]] int anyVisit();

    const Problem& problem;
    const Network& network;
    RiskModel risk;
    Tour tour;
    model::Random random;
    Prices prices;
    LoadRates rates;
    /// The stops that some route could visit, as a list and by stop.
    std::vector<int> reachable;
    std::vector<char> isReachable;
    /// Stops taken out in this step, and stops that it must put in whatever they cost.
    std::vector<int> removed;
    std::vector<int> forced;
};

}  // namespace leeway::search
