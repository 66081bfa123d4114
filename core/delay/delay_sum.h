#pragma once

#include "core/delay/conditional_law.h"
#include "core/delay/route_delays.h"

#include <span>
#include <vector>

namespace leeway::delay {

/// A distribution function at the times first, first + step, …
struct GridDistribution {
    double first = 0;
    double step = 0;
    std::vector<double> cumulative;
};

/// The total delay of some legs that are independent, given the factor. Works by numerical convolution.
class DelaySum {
public:
    explicit DelaySum(std::span<const Leg> legs, Factor factor = {});

    /// P(total <= slack). The grid is refined until the error is below `relativeError` times the chance of
    /// exceeding the slack, taken as at least `floor` and at most 0.05.
    [[nodiscard]] double within(double slack, double relativeError, double floor) const;

    /// The distribution up to `limit`, which must exceed lowest(), on `points` points: a power of two.
    [[nodiscard]] GridDistribution distribution(double limit, int points) const;
    /// The total is as good as never below this.
    [[nodiscard]] double lowest() const;

private:
    /// Legs of one law and nearly one weight, which share a transform.
    struct Group {
        int law = 0;
        double weight = 0;
        int count = 0;
    };

    std::vector<ConditionalLaw> laws_;
    std::vector<Group> groups_;
    int legs_ = 0;
    double minimum_ = 0;
    double maximum_ = 0;
    double mean_ = 0;
    double rootMeanSquare_ = 0;
};

}  // namespace leeway::delay
