#include "core/search/delay_profile.h"

#include "core/delay/spread.h"
#include "core/model/law.h"
#include "core/model/normal.h"

#include <algorithm>
#include <cmath>

namespace leeway::search {

DelayProfile::DelayProfile(const delay::RouteDelays& delays)
    : delays_(delays),
      quantiles_(delays.pooledLaw()),
      proportional_(delays.model().mode == DelayMode::Proportional) {
    const double pooledVariance = model::moments(*delays.model().law).variance;
    if (delays.hasOwnLaws()) {
        for (const LegLaw& leg : delays.model().legLaws) {
            const model::Moments own = model::moments(leg.law);
            const double weight = pooledVariance > 0 ? std::sqrt(own.variance / pooledVariance) : 1;
            ownLaws_.push_back({weight, own.mean - weight * quantiles_.mean()});
        }
    }
    if (delays.correlation() > 0) {
        measureSharing();
        constexpr int mostTrackedZones = 1024;
        trackedZones_ = delays.zoneCount() > 1 ? std::min(delays.zoneCount(), mostTrackedZones) : 0;
    }
}

void DelayProfile::measureSharing() {
    // By the law of total variance, the variance of X's mean given the factor is the part that legs share.
    const delay::Spread whole(delays_.pooledLaw(), {});
    const double mean = whole.minimum() + whole.mean();
    constexpr double step = 0.5;
    double shared = 0;
    for (int node = -11; node <= 11; ++node) {
        const double factor = node * step;
        const delay::Spread given(delays_.pooledLaw(), {delays_.correlation(), factor});
        const double offset = given.minimum() + given.mean() - mean;
        shared +=
            offset * offset * (model::normalTail(factor - step / 2) - model::normalTail(factor + step / 2));
    }
    const double variance = whole.meanSquare() - whole.mean() * whole.mean();
    sharedVariance_ = variance > 0 ? std::min(delays_.correlation(), shared / variance) : 0;
    // To first order in X's skew, each of two powers of the correlation passes on to the third cumulant.
    sharedSkew_ = sharedVariance_ * sharedVariance_;
}

}  // namespace leeway::search
