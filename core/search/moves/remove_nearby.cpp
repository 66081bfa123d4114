#include "core/search/moves/moves.h"

namespace leeway::search {

void removeNearby(Workbench& bench, int seed, int count) {
    const auto take = [&](int stop) {
        if (bench.tour.isVisited(stop)) {
            bench.tour.remove(stop, stop, bench.removed);
            --count;
        }
    };
    take(seed);
    for (const Neighbour& neighbour : bench.network.neighbours(seed)) {
        if (count <= 0) {
            return;
        }
        take(neighbour.stop);
    }
}

}  // namespace leeway::search
