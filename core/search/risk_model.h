#pragma once

#include <leeway/plan.h>

#include "core/delay/ridge_model.h"
#include "core/search/delay_profile.h"
#include "core/search/route_totals.h"

#include <algorithm>
#include <span>

namespace leeway::search {

/// What a search must meet.
struct Goal {
    /// Includes epsilon.
    double deadline = 0;
    double margin = 0;
    double p = 0.1;
};

/// A route's worth, estimated from its totals. Each part adds up over a plan.
struct Rating {
    double expected = 0;
    /// The share of the plan's risk budget that the route uses; 2 if it cannot be driven.
    double risk = 0;
    /// Its duration plus the buffer that would make it safe enough.
    double load = 0;
    /// By how much the load passes the deadline.
    double overrun = 0;
    /// The expected reward if the overrun were saved at no cost.
    double relaxed = 0;

    void add(const Rating& other, double sign) {
        expected += sign * other.expected;
        risk += sign * other.risk;
        load += sign * other.load;
        overrun += sign * other.overrun;
        relaxed += sign * other.relaxed;
    }
};

/// How a route's load grows, to first order: by linear × t + quadratic × t² for a leg of time t, and by
/// perStop.
struct LoadRates {
    double linear = 1;
    double quadratic = 0;
    double perStop = 0;
};

/// The one place where routes are rated during the search, in O(1). A route's delay is taken to be a scaled
/// and shifted sum of m draws from the pooled law, with the same first three cumulants. That is exact for
/// equal legs and for one dominant leg, and keeps the law's tail; exact checks correct the rest through
/// learn().
class RiskModel {
public:
    /// Without a profile there are no delays. With `learning`, corrections depend on the route; without, one
    /// correction serves all.
    RiskModel(const DelayProfile* profile, Goal goal, bool learning);

    [[nodiscard]] const Goal& goal() const { return goal_; }
    [[nodiscard]] Rating rate(const RouteTotals& route) const;
    [[nodiscard]] double load(const RouteTotals& route) const;

    /// Sets the safety that loads aim for: where, on a typical route, more buffer would cost more, at
    /// `timePrice` a unit, than it earns; but at least an even share of the risk budget.
    LoadRates aim(const RouteTotals& typical, int routes, double timePrice);

    /// The estimates' errors so far leave room for a plan to be valid up to this share of the risk budget.
    [[nodiscard]] double allowance() const { return 1 + std::min(0.99, 0.01 + 2.5 * recentError_); }

    /// Takes in an exact check of the plan whose routes have these totals.
    void learn(std::span<const RouteTotals> routes, const Plan& exact);

private:
    struct Shape;
    [[nodiscard]] Shape shapeOf(const RouteTotals& route) const;
    [[nodiscard]] delay::RidgeModel::Features features(const Shape& shape, double score) const;
    [[nodiscard]] double correction(const Shape& shape, double score) const;
    [[nodiscard]] double buffer(const Shape& shape, double score) const;
    [[nodiscard]] double budgetShare(double late) const;
    void learnDependence(const Plan& exact);

    const DelayProfile* profile_;
    Goal goal_;
    bool learning_;
    /// -log(1 - p): independent routes' -log(on time) must add up to less.
    double budget_;
    /// Correlated routes are late together: their risks add up as powers, with this exponent.
    double dependence_ = 1;
    /// A running mean of the errors in the logarithm of a plan's risk.
    double recentError_ = 0.4;
    double aimedScore_ = 0;
    double aimedOnTime_ = 1;
    delay::RidgeModel correction_;
};

}  // namespace leeway::search
