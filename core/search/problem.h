#pragma once

#include "core/search/delay_profile.h"
#include "core/search/network.h"
#include "core/search/reach.h"

#include <memory>

namespace leeway::search {

/// All that searches over one instance and delay model share, whatever their goals. Immutable.
struct Problem {
    /// `horizon` is the latest deadline that will be searched; `routeDelays` must outlive the problem.
    Problem(const delay::RouteDelays& routeDelays, double horizon)
        : delays(routeDelays),
          network(routeDelays, horizon),
          reach(routeDelays.instance(), routeDelays.times(), horizon) {
        if (delays.hasDelays()) {
            profile = std::make_unique<DelayProfile>(delays);
        }
    }

    const delay::RouteDelays& delays;
    Network network;
    Reach reach;
    /// Null without delays.
    std::unique_ptr<const DelayProfile> profile;
};

}  // namespace leeway::search
