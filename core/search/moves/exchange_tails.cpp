#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// Longer routes are cut this rarely, in proportion, so that the average step stays cheap.
constexpr double affordableStops = 200;

int stopOfAnotherRoute(SearchState& state, int seed) {
    const WorkingPlan& plan = state.plan;
    for (const Neighbour& neighbour : state.network.neighbours(seed)) {
        const int route = plan[neighbour.stop].route;
        if (route != WorkingPlan::none && route != plan[seed].route && state.random.chance(0.5)) {
            return neighbour.stop;
        }
    }
    return WorkingPlan::none;
}

}  // namespace

void exchangeTails(SearchState& state, int seed) {
    WorkingPlan& plan = state.plan;
    const int other = plan.isVisited(seed) ? stopOfAnotherRoute(state, seed) : WorkingPlan::none;
    if (other == WorkingPlan::none) {
        return;
    }
    const int ours = plan[seed].route;
    const int theirs = plan[other].route;
    if (!state.random.chance(affordableStops / (plan.totals(ours).stops + plan.totals(theirs).stops))) {
        return;
    }
    const auto lastOf = [&](int route) { return plan[plan.tail(route)].previous; };
    // Where the start and the end lie close, a route is as good driven backwards.
    if (!state.space.hasWindows && state.random.chance(0.5) &&
        plan.time(plan.head(theirs), plan.tail(theirs)) < 0.3 * state.risk.deadlineOf(plan.totals(theirs))) {
        plan.reverse(plan[plan.head(theirs)].next, lastOf(theirs));
    }
    std::vector<int>& moved = state.removed;
    const std::size_t kept = moved.size();
    if (seed != lastOf(ours)) {
        plan.remove(plan[seed].next, lastOf(ours), moved);
    }
    const std::size_t middle = moved.size();
    plan.remove(other, lastOf(theirs), moved);
    plan.insert(seed, std::span(moved).subspan(middle));
    plan.insert(lastOf(theirs), std::span(moved).subspan(kept, middle - kept));
    moved.resize(kept);
}

}  // namespace leeway::search
