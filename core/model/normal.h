#pragma once

#include <cmath>
#include <numbers>

namespace leeway::model {

/// P(Z > score) for a standard normal Z, precise far into the tail.
inline double normalTail(double score) {
    return 0.5 * std::erfc(score / std::numbers::sqrt2);
}

/// The inverse of normalTail, for a tail strictly between 0 and 1.
double normalScore(double tail);

}  // namespace leeway::model
