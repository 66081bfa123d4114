#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// Returns how many stops it took.
int removeStringAt(Workbench& bench, int stop, int length) {
    Tour& tour = bench.tour;
    int first = stop;
    int last = stop;
    int taken = 1;
    for (int back = bench.random.below(length); back > 0 && tour.isStop(tour[first].previous);
         --back, ++taken) {
        first = tour[first].previous;
    }
    for (; taken < length && tour.isStop(tour[last].next); ++taken) {
        last = tour[last].next;
    }
    tour.remove(first, last, bench.removed);
    return taken;
}

}  // namespace

void removeStrings(Workbench& bench, int seed, int count) {
    const int strings = 1 + bench.random.below(2);
    const int longest = std::max(1, 2 * count / strings);
    int left = strings;
    if (bench.tour.isVisited(seed)) {
        removeStringAt(bench, seed, 1 + bench.random.below(longest));
        --left;
    }
    for (const Neighbour& neighbour : bench.network.neighbours(seed)) {
        if (left == 0) {
            return;
        }
        if (bench.tour.isVisited(neighbour.stop)) {
            removeStringAt(bench, neighbour.stop, 1 + bench.random.below(longest));
            --left;
        }
    }
}

}  // namespace leeway::search
