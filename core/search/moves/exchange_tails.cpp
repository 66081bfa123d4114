#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// Longer routes are cut this rarely, in proportion, so that the average step stays cheap.
constexpr double affordableStops = 200;

int stopOfAnotherRoute(Workbench& bench, int seed) {
    const Tour& tour = bench.tour;
    for (const Neighbour& neighbour : bench.network.neighbours(seed)) {
        const int route = tour[neighbour.stop].route;
        if (route != Tour::none && route != tour[seed].route && bench.random.chance(0.5)) {
            return neighbour.stop;
        }
    }
    return Tour::none;
}

}  // namespace

void exchangeTails(Workbench& bench, int seed) {
    Tour& tour = bench.tour;
    const int other = tour.isVisited(seed) ? stopOfAnotherRoute(bench, seed) : Tour::none;
    if (other == Tour::none) {
        return;
    }
    const int ours = tour[seed].route;
    const int theirs = tour[other].route;
    if (!bench.random.chance(affordableStops / (tour.totals(ours).stops + tour.totals(theirs).stops))) {
        return;
    }
    const auto lastOf = [&](int route) { return tour[tour.tail(route)].previous; };
    // Where the start and the end lie close, a route is as good driven backwards.
    if (bench.random.chance(0.5) &&
        tour.time(tour.head(theirs), tour.tail(theirs)) < 0.3 * bench.risk.goal().deadline) {
        tour.reverse(tour[tour.head(theirs)].next, lastOf(theirs));
    }
    std::vector<int>& moved = bench.removed;
    const std::size_t kept = moved.size();
    if (seed != lastOf(ours)) {
        tour.remove(tour[seed].next, lastOf(ours), moved);
    }
    const std::size_t middle = moved.size();
    tour.remove(other, lastOf(theirs), moved);
    tour.insert(seed, std::span(moved).subspan(middle));
    tour.insert(lastOf(theirs), std::span(moved).subspan(kept, middle - kept));
    moved.resize(kept);
}

}  // namespace leeway::search
