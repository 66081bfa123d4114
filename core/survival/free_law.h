#pragma once

#include <leeway/settings.h>

#include "core/survival/sample.h"
#include "core/survival/trips.h"

#include <stop_token>
#include <vector>

namespace leeway::estimation {

/// The law of least + X, for values that may be negative.
struct FreeLaw {
    double least = 0;
    DelayLaw law;

    [[nodiscard]] double cumulative(double value) const;
    [[nodiscard]] double quantile(double probability) const;
    /// The value that lies at a share of the probability between the bounds.
    [[nodiscard]] double within(Bounds bounds, double share) const;
    /// With the lowest values, this share of all, raised to the highest of them.
    [[nodiscard]] FreeLaw floored(double share) const;
};

/// The non-parametric estimate, made continuous, with an exponential tail that holds what one more row would.
/// The values have finite lower bounds, at least one has an upper bound, and they vary by about `unit`.
FreeLaw freeLawOf(std::vector<Tally> values, double unit, const std::stop_token& stop);

}  // namespace leeway::estimation
