#include "core/search/moves/moves.h"

namespace leeway::search {

void restartRoute(SearchState& state, int seed) {
    WorkingPlan& plan = state.plan;
    const int route = state.random.below(plan.routeCount());
    // A long route could not be rebuilt in one step.
    constexpr int longestRebuilt = 40;
    if (plan.totals(route).stops > longestRebuilt) {
        return;
    }
    if (plan.totals(route).stops > 0) {
        plan.remove(plan[plan.head(route)].next, plan[plan.tail(route)].previous, state.removed);
    }
    for (const int stop : state.space.reach.wayThrough(plan.typeOf(route), seed)) {
        if (plan.isVisited(stop)) {
            plan.remove(stop, stop, state.removed);
        }
        if (state.isReachable[stop] != 0) {
            plan.insert(plan[plan.tail(route)].previous, stop);
        }
    }
}

}  // namespace leeway::search
