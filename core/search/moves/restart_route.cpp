#include "core/search/moves/moves.h"

namespace leeway::search {

void restartRoute(Workbench& bench, int seed) {
    Tour& tour = bench.tour;
    const int route = bench.random.below(tour.routeCount());
    // A long route could not be rebuilt in one step.
    constexpr int longestRebuilt = 40;
    if (tour.totals(route).stops > longestRebuilt) {
        return;
    }
    if (tour.totals(route).stops > 0) {
        tour.remove(tour[tour.head(route)].next, tour[tour.tail(route)].previous, bench.removed);
    }
    for (const int stop : bench.problem.reach.wayThrough(seed)) {
        if (tour.isVisited(stop)) {
            tour.remove(stop, stop, bench.removed);
        }
        if (bench.isReachable[stop] != 0) {
            tour.insert(tour[tour.tail(route)].previous, stop);
        }
    }
}

}  // namespace leeway::search
