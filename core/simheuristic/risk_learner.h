#pragma once

#include <leeway/plan.h>

#include "core/delay/ridge_model.h"
#include "core/delay/route_delays.h"
#include "core/model/law.h"

#include <vector>

namespace leeway::simheuristic {

/// A route as the learner sees it.
struct RouteSketch {
    double reward = 0;
    double duration = 0;
    double legs = 0;
    double delayMean = 0;
    double delayVariance = 0;
};

using PlanSketch = std::vector<RouteSketch>;

/// What a simulation or an exact check found.
struct Lesson {
    PlanSketch plan;
    double lateProbability = 0;
};

struct Forecast {
    double lateProbability = 0;
    double expectedReward = 0;
};

/// Predicts a plan's risk without simulating it: a normal approximation of each route's time, and a ridge
/// regression that learns that approximation's error, as a normal score, from the run's own results.
class RiskLearner {
public:
    /// Requires delays.hasDelays().
    RiskLearner(const delay::RouteDelays& delays, double deadline);

    [[nodiscard]] PlanSketch sketch(const std::vector<Route>& routes) const;
    [[nodiscard]] Forecast forecast(const PlanSketch& plan) const;
    void learn(const Lesson& lesson);
    /// Whether it has seen enough to turn a candidate away.
    [[nodiscard]] bool isTrained() const;

    /// The margins worth trying: around the one under which routes like these promise the most within p.
    [[nodiscard]] Interval promisingMargins(const PlanSketch& plan, double p) const;

private:
    struct Approximation {
        double lateProbability = 0;
        double fullReward = 0;
        double expectedLoss = 0;
        double score = 0;
        delay::RidgeModel::Features features{};
    };
    [[nodiscard]] Approximation approximate(const PlanSketch& plan) const;

    const delay::RouteDelays& delays_;
    double deadline_;
    model::Moments moments_;
    delay::RidgeModel error_;
};

}  // namespace leeway::simheuristic
