#pragma once

#include <leeway/instance.h>

#include "core/model/travel_times.h"

#include <vector>

namespace leeway::search {

/// The quickest ways from the start to each stop and on to the end, without delays. Where the triangle
/// inequality fails, they may lead through other stops.
class Reach {
public:
    /// Ways longer than `horizon` are not followed.
    Reach(const Instance& instance, const model::TravelTimes& times, double horizon);

    /// No route that visits the stop is quicker than this.
    [[nodiscard]] double leastDuration(int stop) const {
        return out_.times[stop] + services_[stop] + back_.times[stop];
    }
    /// No route that visits `first`, and later `second`, is quicker than this, given the least time between
    /// them.
    [[nodiscard]] double leastDuration(int first, double between, int second) const {
        return out_.times[first] + services_[first] + between + services_[second] + back_.times[second];
    }
    /// The visits along both ways, each once.
    [[nodiscard]] std::vector<int> wayThrough(int stop) const;

private:
    struct Tree {
        /// With the service of the stops passed on the way.
        std::vector<double> times;
        /// The next stop towards the depot, or -1 for a direct leg.
        std::vector<int> parents;
    };
    static Tree grow(const Instance& instance, const model::TravelTimes& times, double horizon, bool outward);

    std::vector<double> services_;
    Tree out_;
    Tree back_;
};

}  // namespace leeway::search
