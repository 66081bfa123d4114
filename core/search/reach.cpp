#include "core/search/reach.h"

#include <leeway/internal/limits.h>

#include <algorithm>

namespace leeway::search {

Reach::Reach(const Instance& instance, const model::TravelTimes& times, double horizon)
    : out_(grow(instance, times, horizon, true)), back_(grow(instance, times, horizon, false)) {
    for (const Stop& stop : instance.stops) {
        services_.push_back(stop.service);
    }
}

Reach::Tree Reach::grow(const Instance& instance, const model::TravelTimes& times, double horizon,
                        bool outward) {
    const auto size = static_cast<int>(instance.stops.size());
    Tree tree{std::vector(size, 0.0), std::vector(size, -1)};
    if (!outward && !instance.end) {
        return tree;
    }
    const auto leg = [&](int near, int far) { return outward ? times(near, far) : times(far, near); };
    std::vector<int> open;
    for (int stop = 0; stop < size; ++stop) {
        tree.times[stop] = leg(outward ? instance.start : *instance.end, stop);
        if (!instance.isDepot(stop) && !instance.stops[stop].excluded) {
            open.push_back(stop);
        }
    }
    // Rounded distances break the inequality by so little that, on large maps, it is not worth n² steps.
    const int mostStops = instance.metric == Metric::Matrix ? limits::matrixStops : 1000;
    if (times.obeysTriangleInequality() || std::ssize(open) > mostStops) {
        return tree;
    }
    // Dijkstra's algorithm, in its form for dense graphs.
    while (!open.empty()) {
        const auto nearest = std::ranges::min_element(open, {}, [&](int stop) { return tree.times[stop]; });
        const int via = *nearest;
        if (tree.times[via] > horizon + model::timeTolerance) {
            break;
        }
        open.erase(nearest);
        const double leaving = tree.times[via] + instance.stops[via].service;
        for (const int stop : open) {
            if (const double arriving = leaving + leg(via, stop); arriving < tree.times[stop]) {
                tree.times[stop] = arriving;
                tree.parents[stop] = via;
            }
        }
    }
    return tree;
}

std::vector<int> Reach::wayThrough(int stop) const {
    std::vector<int> visits;
    for (int at = stop; at >= 0; at = out_.parents[at]) {
        visits.push_back(at);
    }
    std::ranges::reverse(visits);
    for (int at = back_.parents[stop]; at >= 0; at = back_.parents[at]) {
        if (std::ranges::find(visits, at) == visits.end()) {
            visits.push_back(at);
        }
    }
    return visits;
}

}  // namespace leeway::search
