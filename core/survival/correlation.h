#pragma once

#include <leeway/history.h>

#include "core/survival/trips.h"

#include <optional>
#include <span>

namespace leeway::estimation {

/// One leg's place in the law that was predicted for it.
struct DatedRank {
    /// Cumulative probabilities.
    Bounds rank;
    int day = 0;
};

/// The share of the variance of the legs' normal scores that lies between days, by analysis of variance.
/// Censored scores are drawn in turn with their days' factors. Unset without three days of two legs each.
std::optional<CorrelationFit> correlationOf(std::span<const DatedRank> legs);

}  // namespace leeway::estimation
