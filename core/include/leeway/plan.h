#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace leeway {

/// Indices into Instance::stops, with the start, and the end if there is one.
using Path = std::vector<int>;

struct Interval {
    double low = 0;
    double high = 0;

    bool operator==(const Interval&) const = default;
};

struct Route {
    Path stops;
    double reward = 0;
    /// Travel and service, without delays.
    double duration = 0;
    double onTimeProbability = 1;

    bool operator==(const Route&) const = default;
};

/// What the simheuristic's final simulation found, with 95% intervals.
struct SimulatedFigures {
    int runs = 0;
    double expectedReward = 0;
    Interval expectedRewardInterval;
    double lateProbability = 0;
    Interval lateProbabilityInterval;

    bool operator==(const SimulatedFigures&) const = default;
};

/// Routes with their checked figures. Unused vehicles have no route.
struct Plan {
    std::vector<Route> routes;
    double reward = 0;
    double expectedReward = 0;
    /// The chance that any route takes longer than deadline + epsilon.
    double lateProbability = 0;
    /// The smallest slack of any route before deadline + epsilon.
    double gamma = 0;
    /// The 95% interval, where the figures come from simulation: under correlation in several zones.
    std::optional<Interval> lateProbabilityInterval;
    std::optional<SimulatedFigures> simulated;

    [[nodiscard]] std::vector<Path> paths() const;
    bool operator==(const Plan&) const = default;
};

enum class SkipReason {
    OutOfReach,  ///< No route through it fits, even without delays.
    TooRisky,    ///< A route to it alone breaks p.
    Displaced,   ///< Better stops took the time.
    Excluded,
    NoReward,
};

struct SkippedStop {
    int stop = 0;
    SkipReason reason = SkipReason::Displaced;
};

/// Required stops that no plan met.
struct UnmetStops {
    std::vector<int> stops;
    /// True if no plan can meet them; false if none was found within the budget.
    bool certain = false;
};

/// One pass of the simheuristic's margin loop.
struct GammaTrial {
    double gamma = 0;
    double lateProbability = 0;
};

struct Solution {
    /// The best plan; empty when nothing is safe to visit, or when required stops are unmet.
    Plan plan;
    /// Distinct plans that meet p, best first. The first is `plan`.
    std::vector<Plan> elite;
    std::vector<SkippedStop> skipped;
    std::optional<UnmetStops> unmet;
    /// Why the plan is empty and what to change; blank otherwise.
    std::string explanation;
    std::vector<std::string> notices;
    std::vector<GammaTrial> gammaTrials;
    std::int64_t iterations = 0;
};

}  // namespace leeway
