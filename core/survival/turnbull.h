#pragma once

#include "core/survival/sample.h"

#include <span>
#include <stop_token>
#include <vector>

namespace leeway::estimation {

/// Probability that lies at `low`, if `high` equals it, or else somewhere in (low, high].
struct Mass {
    double low = 0;
    double high = 0;
    /// The probability that lies beyond it.
    double beyond = 0;
};

/// The non-parametric maximum-likelihood estimate under any censoring: its masses, in rising order.
std::vector<Mass> turnbull(std::span<const Tally> tallies, const std::stop_token& stop = {});

}  // namespace leeway::estimation
