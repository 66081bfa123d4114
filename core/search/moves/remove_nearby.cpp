#include "core/search/moves/moves.h"

namespace leeway::search {

void removeNearby(SearchState& state, int seed, int count) {
    const auto take = [&](int stop) {
        if (state.plan.isVisited(stop)) {
            state.plan.remove(stop, stop, state.removed);
            --count;
        }
    };
    take(seed);
    for (const Neighbour& neighbour : state.network.neighbours(seed)) {
        if (count <= 0) {
            return;
        }
        take(neighbour.stop);
    }
}

}  // namespace leeway::search
