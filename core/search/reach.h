#pragma once

#include "core/delay/route_delays.h"

#include <map>
#include <optional>
#include <vector>

namespace leeway::search {

/// What each type of vehicle can do at best: the quickest ways from its start to each stop and on to its end,
/// at the fastest times. Where the triangle inequality fails, they may lead through other stops.
class Reach {
public:
    /// Ways longer than `horizon` are not followed. `delays` must outlive it.
    Reach(const delay::RouteDelays& delays, double horizon);

    /// No route of the type that visits the stop is quicker than this.
    [[nodiscard]] double leastDuration(int type, int stop) const;
    /// Why no route of the type can serve the stop, if it may arrive and end `lateness` after the limits.
    [[nodiscard]] std::optional<SkipReason> obstacle(int type, int stop, double lateness) const;
    /// The type that gets furthest: one without an obstacle and with the most time to spare, if there is one.
    [[nodiscard]] int bestType(int stop, double lateness) const;
    [[nodiscard]] std::optional<SkipReason> obstacle(int stop, double lateness) const {
        return obstacle(bestType(stop, lateness), stop, lateness);
    }
    /// False if no route can serve `first` and later `second`.
    [[nodiscard]] bool mayFollow(int first, int second, double lateness) const;
    /// The visits along both ways, each once.
    [[nodiscard]] std::vector<int> wayThrough(int type, int stop) const;

private:
    struct Tree {
        /// With the service of the stops passed on the way.
        std::vector<double> times;
        /// The next stop towards the depot, or -1 for a direct leg.
        std::vector<int> parents;
    };
    [[nodiscard]] Tree grow(std::optional<int> depot, double horizon, bool outward) const;
    [[nodiscard]] double leastTravel(int from, int to) const;
    [[nodiscard]] double leastService(int stop) const;
    /// Both count from the start of the type's shift.
    [[nodiscard]] double leaving(int type, int stop, double arrival) const;
    [[nodiscard]] bool hasClosed(int type, int stop, double arrival, double lateness) const;

    const delay::RouteDelays& delays_;
    bool detoursAreLonger_;
    /// By depot and direction; types that share a depot share its tree.
    std::map<std::pair<std::optional<int>, bool>, Tree> trees_;
    /// By type.
    std::vector<const Tree*> out_;
    std::vector<const Tree*> back_;
};

}  // namespace leeway::search
