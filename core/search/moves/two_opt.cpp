#include "core/search/moves/moves.h"
#include "core/search/moves/prediction.h"

namespace leeway::search {
namespace {

/// These keep the move's cost from growing with the route.
constexpr int longestReversal = 500;
constexpr int mostPartners = 10;

/// Whether `a` comes before `b` in their route; unset if they lie more than `limit` nodes apart.
std::optional<bool> precedes(const WorkingPlan& plan, int a, int b, int limit) {
    const int tail = plan.tail(plan[a].route);
    for (int fromA = a, fromB = b; limit > 0; --limit) {
        fromA = plan[fromA].next;
        fromB = plan[fromB].next;
        if (fromA == b || fromB == tail) {
            return true;
        }
        if (fromB == a || fromA == tail) {
            return false;
        }
    }
    return std::nullopt;
}

/// Turns the stops round unless that adds overrun.
bool reverseWithinWindows(SearchState& state, int first, int last) {
    WorkingPlan& plan = state.plan;
    Timetable& timetable = *state.timetable;
    double opens = timetable.window(last).open;
    for (int stop = last; stop != first;) {
        opens += plan.service(stop);
        stop = plan[stop].previous;
        if (opens > timetable.window(stop).close) {
            return false;
        }
        opens = std::max(opens, timetable.window(stop).open);
    }
    const int route = plan[first].route;
    const double before = timetable.overrun(route);
    plan.reverse(first, last);
    if (timetable.overrun(route) > before) {
        plan.reverse(plan[plan[last].previous].next, first);
        return false;
    }
    return true;
}

/// Replaces the legs that leave `a` and `b` by reversing the stops between them, if that saves padded time.
bool reverseBetween(SearchState& state, int a, int b) {
    WorkingPlan& plan = state.plan;
    const double present = state.padded(plan[a].time) + state.padded(plan[b].time);
    const auto savingAtEnds = [&] {
        return present - state.padded(a, b) - state.padded(plan[a].next, plan[b].next);
    };
    // Only an open route's tail is no place to leave from, and it can only follow the later node.
    if (!plan.isStop(plan[a].next)) {
        std::swap(a, b);
    }
    const double least = 1e-9 * present;
    if (savingAtEnds() <= least) {
        return false;
    }
    const std::optional<bool> inOrder = precedes(plan, a, b, longestReversal);
    if (!inOrder) {
        return false;
    }
    if (!*inOrder) {
        std::swap(a, b);
    }
    double saving = savingAtEnds();
    for (int stop = plan[a].next; !state.network.isSymmetric() && stop != b; stop = plan[stop].next) {
        saving += state.padded(plan[stop].time) - state.padded(plan[stop].next, stop);
    }
    if (saving <= least) {
        return false;
    }
    if (state.space.hasWindows) {
        return reverseWithinWindows(state, plan[a].next, b);
    }
    [[maybe_unused]] const Prediction prediction(state, saving);
    plan.reverse(plan[a].next, b);
    return true;
}

}  // namespace

bool twoOpt(SearchState& state, int stop) {
    const WorkingPlan& plan = state.plan;
    const WorkingPlan::Node& node = plan[stop];
    const double arriving = plan[node.previous].time;
    int left = mostPartners;
    for (const auto& [other, time] : state.network.neighbours(stop)) {
        // A saving needs a new leg shorter than the one it replaces, at one of its ends at least.
        if (time >= std::max(node.time, arriving) || left-- == 0) {
            break;
        }
        if (plan[other].route != node.route) {
            continue;
        }
        if (time < node.time && other != node.previous && other != node.next &&
            reverseBetween(state, stop, other)) {
            return true;
        }
        if (time < arriving && other != node.previous && other != node.next &&
            reverseBetween(state, node.previous, plan[other].previous)) {
            return true;
        }
    }
    return false;
}

}  // namespace leeway::search
