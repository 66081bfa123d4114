#include "core/search/moves/moves.h"

namespace leeway::search {

void misplace(Workbench& bench, int seed) {
    constexpr int nearest = 8;
    Tour& tour = bench.tour;
    if (tour.isVisited(seed)) {
        tour.remove(seed, seed, bench.removed);
    }
    const std::span<const Neighbour> neighbours = bench.network.neighbours(seed);
    const int rank = bench.random.below(nearest);
    int after = tour.head(bench.random.below(tour.routeCount()));
    if (rank < std::ssize(neighbours) && tour.isVisited(neighbours[rank].stop)) {
        after = bench.random.chance(0.5) ? neighbours[rank].stop : tour[neighbours[rank].stop].previous;
    }
    tour.insert(after, seed);
}

}  // namespace leeway::search
