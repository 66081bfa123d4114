#include "core/search/moves/moves.h"

namespace leeway::search {

void misplace(SearchState& state, int seed) {
    constexpr int nearest = 8;
    WorkingPlan& plan = state.plan;
    if (plan.isVisited(seed)) {
        plan.remove(seed, seed, state.removed);
    }
    const std::span<const Neighbour> neighbours = state.network.neighbours(seed);
    const int rank = state.random.below(nearest);
    int after = plan.head(state.random.below(plan.routeCount()));
    if (rank < std::ssize(neighbours) && plan.isVisited(neighbours[rank].stop)) {
        after = state.random.chance(0.5) ? neighbours[rank].stop : plan[neighbours[rank].stop].previous;
    }
    plan.insert(after, seed);
}

}  // namespace leeway::search
