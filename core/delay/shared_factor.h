#pragma once

#include "core/delay/delay_chain.h"

#include <span>
#include <vector>

namespace leeway::delay {

/// A route's chances of being on time as functions of the one factor that all its legs share. On the normal
/// scale they are nearly straight lines, so a few convolutions pin them down.
class FactorCurve {
public:
    struct Node {
        double factor = 0;
        /// The normal scores of the chances of being late: the route's, and where stops close, those of
        /// Chances::stop and Chances::both.
        std::vector<double> scores;
    };

    /// The errors are as in chancesAlong().
    FactorCurve(const DelayedRoute& route, double correlation, double relativeError, double floor);

    /// `figure` is an index into Node::scores.
    [[nodiscard]] double lateAt(double factor, std::size_t figure) const;
    /// Over all values of the factor.
    [[nodiscard]] Chances overall() const;
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

private:
    std::vector<Node> nodes_;
};

/// The chance that any of the routes is late: given the factor they are independent, so this integrates over
/// it.
double anyLate(std::span<const FactorCurve* const> curves, std::size_t figure = 0);

}  // namespace leeway::delay
