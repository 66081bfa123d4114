#pragma once

#include "core/model/budget.h"
#include "core/search/route_pool.h"
#include "core/search/scorecard.h"
#include "core/search/shortlist.h"
#include "core/search/step.h"

#include <cstdint>
#include <limits>
#include <optional>
#include <stop_token>
#include <unordered_set>

namespace leeway::search {

/// Temperatures, as multiples of a stop's mean reward.
struct Cooling {
    double from = 0;
    double to = 0;

    [[nodiscard]] double at(double share) const { return from * std::pow(to / from, share); }
    [[nodiscard]] Cooling scaled(double factor) const { return {from * factor, to * factor}; }
};

/// The mean of the rewards that do not exceed the ceiling; 1 if there are none.
double meanUpTo(std::span<const double> rewards, double ceiling);

/// One thread's simulated annealing. It passes through plans that overrun, at a price that it keeps adjusting
/// so that it stays near the edge of the valid ones, where the best are.
class Annealer {
public:
    /// Plans whose hash is in `checked` are not shortlisted again.
    Annealer(const SearchSpace& space, const RiskModel& risk, std::uint64_t seed,
             const std::unordered_set<std::uint64_t>& checked);

    /// Starts a run from these tours, made valid and filled up as far as that is quick.
    void begin(const Tours& tours);

    /// Keeps the choice that `tours` make among the stops worth more than `ceiling`, and from now on sets
    /// temperatures and prices by the others.
    void focus(const Tours& tours, double ceiling);
    /// Of the stops within reach, those that are positive.
    [[nodiscard]] std::vector<double> rewards() const;

    /// Takes over what the risk model has learnt.
    void adopt(const RiskModel& risk);
    /// Returns the number of steps made.
    std::int64_t anneal(Cooling cooling, const model::Budget& budget, const std::stop_token& stop);

    [[nodiscard]] const SearchState& state() const { return state_; }
    [[nodiscard]] Tours current() const { return state_.plan.tours(); }

    /// The best valid plan of this run.
    [[nodiscard]] const std::optional<Candidate>& best() const { return best_; }
    /// Good plans not yet checked, some of them perhaps just too risky.
    std::vector<Candidate> takeShortlist();
    /// From now on, samples the routes that it meets, for takeRoutes().
    void keepRoutes() { keepsRoutes_ = state_.plan.routeCount() > 1; }
    std::vector<SoundRoute> takeRoutes();
    [[nodiscard]] model::Random& random() { return state_.random; }
    [[nodiscard]] bool hasStops() const { return !state_.reachable.empty(); }
    [[nodiscard]] bool canVisit(int stop) const {
        return stop >= 0 && stop < state_.network.size() && state_.isReachable[stop] != 0;
    }

private:
    void step(double temperature);
    void record();
    void reprice();
    void sampleRoutes();
    /// The route's reward, with that of each settled stop taken as the mean.
    [[nodiscard]] double rewardInPlay(int route) const;

    SearchState state_;
    Stepper stepper_;
    Scorecard score_;
    const std::unordered_set<std::uint64_t>& checked_;
    Shortlist shortlist_;
    Shortlist longShots_{2, 1};
    std::optional<Candidate> best_;
    bool keepsRoutes_ = false;
    std::vector<SoundRoute> routes_;
    std::unordered_set<std::uint64_t> routeHashes_;

    double ceiling_ = std::numeric_limits<double>::infinity();
    /// Of the stops below the ceiling.
    double meanReward_ = 0;
    /// The price of overrun, as a multiple of the plan's reward per time, and the share of it that all padded
    /// time pays.
    static constexpr double firstStrictness = 2;
    double strictness_ = firstStrictness;
    double timeShare_ = 0;
    /// Copying a large plan at each small gain would cost more than the steps do, so steps earn the copies.
    double copyCredit_ = 0;
};

}  // namespace leeway::search
