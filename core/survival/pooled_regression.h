#pragma once

#include <leeway/settings.h>

#include "core/survival/trips.h"

#include <stop_token>
#include <vector>

namespace leeway::estimation {

/// A leg takes typical + weight × Z, where Z has about the same law for all legs.
struct Placement {
    double typical = 0;
    double weight = 0;
};

struct PooledRegression {
    /// Fitted to all trips. Its typicalDraw is left at 0.
    PooledModel model;
    /// By trip: as predicted from the other folds.
    std::vector<Placement> heldOut;
};

/// Fits the typical time, and then the width of its held-out errors, each as a bent line in the logarithm of
/// the planned time with shrunken effects of the places. Both maximise a logistic likelihood, which takes any
/// censoring in closed form and which no outlier sways much.
PooledRegression regressPooled(const History& history, const Trips& trips, const std::stop_token& stop);

}  // namespace leeway::estimation
