#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// Returns how many stops it took.
int removeStringAt(SearchState& state, int stop, int length) {
    WorkingPlan& plan = state.plan;
    int first = stop;
    int last = stop;
    int taken = 1;
    for (int back = state.random.below(length); back > 0 && plan.isStop(plan[first].previous);
         --back, ++taken) {
        first = plan[first].previous;
    }
    for (; taken < length && plan.isStop(plan[last].next); ++taken) {
        last = plan[last].next;
    }
    plan.remove(first, last, state.removed);
    return taken;
}

}  // namespace

void removeStrings(SearchState& state, int seed, int count) {
    const int strings = 1 + state.random.below(2);
    const int longest = std::max(1, 2 * count / strings);
    int left = strings;
    if (state.plan.isVisited(seed)) {
        removeStringAt(state, seed, 1 + state.random.below(longest));
        --left;
    }
    for (const Neighbour& neighbour : state.network.neighbours(seed)) {
        if (left == 0) {
            return;
        }
        if (state.plan.isVisited(neighbour.stop)) {
            removeStringAt(state, neighbour.stop, 1 + state.random.below(longest));
            --left;
        }
    }
}

}  // namespace leeway::search
