#pragma once

#include "core/model/random.h"
#include "core/search/risk_model.h"
#include "core/search/search_space.h"
#include "core/search/timetable.h"
#include "core/search/working_plan.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace leeway::search {

/// What time is worth, in reward.
struct Prices {
    /// For each unit of padded time.
    double time = 0;
    /// On top of that, for each unit past the deadline.
    double overrun = 0;
};

/// What the moves of one thread work on.
struct SearchState {
    SearchState(const SearchSpace& shared, const RiskModel& model, std::uint64_t seed);
    SearchState(const SearchState&) = delete;
    SearchState& operator=(const SearchState&) = delete;

    /// The padded time of a leg that takes this time, to first order.
    [[nodiscard]] double padded(double time) const { return time * (rates.linear + rates.quadratic * time); }
    [[nodiscard]] double padded(int from, int to) const { return padded(plan.time(from, to)); }
    /// What a visit adds to the padded time beyond its legs.
    [[nodiscard]] double paddedService(int stop) const {
        return plan.service(stop) * rates.perService + rates.perStop;
    }
    /// The padded time that the route can take before it overruns, where there is no timetable.
    [[nodiscard]] double room(int route) const {
        return risk.deadlineOf(plan.totals(route)) + model::timeTolerance -
               risk.paddedTime(plan.totals(route));
    }
    [[nodiscard]] Rating rate(int route) const {
        return timetable ? timetable->rate(route) : risk.rate(plan.totals(route));
    }
    /// Sets the safety to aim for, as RiskModel::aim does. Must follow each change of `risk`.
    void aim(int typicalRoute, double reward, int routes, double timePrice);
    /// From now on, stops worth more than `ceiling` are required if the plan has them, and out of reach if
    /// not.
    void settleAbove(double ceiling);
    /// In debug builds, asserts that the totals are those of the model's own schedule.
    void assertAgreesWithSchedule() const;
    [[nodiscard]] int anyStop() { return reachable[random.below(static_cast<int>(reachable.size()))]; }
    /// WorkingPlan::none if the plan is empty.
    [[nodiscard]] int anyVisit();

    const SearchSpace& space;
    const Network& network;
    RiskModel risk;
    WorkingPlan plan;
    /// Null where a route's totals tell all.
    std::unique_ptr<Timetable> timetable;
    /// Of the longest shift, with epsilon.
    double longestRoute;
    model::Random random;
    Prices prices;
    PaddingRates rates;
    /// The stops that some route could visit, as a list and by stop.
    std::vector<int> reachable;
    std::vector<char> isReachable;
    /// Stops taken out in this step, and stops that it must put in whatever they cost.
    std::vector<int> removed;
    std::vector<int> forced;
};

}  // namespace leeway::search
