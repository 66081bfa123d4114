#pragma once

#include "core/delay/route_delays.h"

#include <span>
#include <vector>

namespace leeway::delay {

/// A route's chance of being on time as a function of the one factor that all its legs share. On the normal
/// scale this is nearly a straight line, so a few convolutions pin it down.
class FactorCurve {
public:
    struct Node {
        double factor = 0;
        /// The normal score of the chance of being on time.
        double score = 0;
    };

    /// The errors are as in DelaySum::within.
    FactorCurve(std::span<const Leg> legs, double deadline, double correlation, double relativeError,
                double floor);

    [[nodiscard]] double lateAt(double factor) const;
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

private:
    std::vector<Node> nodes_;
};

/// The chance that any of the routes is late: given the factor they are independent, so this integrates over
/// it.
double anyLate(std::span<const FactorCurve* const> curves);

}  // namespace leeway::delay
