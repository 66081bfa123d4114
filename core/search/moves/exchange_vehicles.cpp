#include "core/search/moves/moves.h"

namespace leeway::search {

void exchangeVehicles(SearchState& state, int seed) {
    WorkingPlan& plan = state.plan;
    const int ours = plan[seed].route;
    const int theirs = state.random.below(plan.routeCount());
    if (ours == WorkingPlan::none || plan.typeOf(ours) == plan.typeOf(theirs)) {
        return;
    }
    std::vector<int>& moved = state.removed;
    const auto empty = [&](int route) {
        if (plan.totals(route).stops > 0) {
            plan.remove(plan[plan.head(route)].next, plan[plan.tail(route)].previous, moved);
        }
        return moved.size();
    };
    const std::size_t kept = moved.size();
    const std::size_t middle = empty(ours);
    empty(theirs);
    if (!state.space.hasWindows && state.random.chance(0.5)) {
        std::reverse(moved.begin() + static_cast<std::ptrdiff_t>(kept),
                     moved.begin() + static_cast<std::ptrdiff_t>(middle));
    }
    plan.insert(plan.head(ours), std::span(moved).subspan(middle));
    plan.insert(plan.head(theirs), std::span(moved).subspan(kept, middle - kept));
    moved.resize(kept);
}

}  // namespace leeway::search
