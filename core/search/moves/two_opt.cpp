#include "core/search/moves/moves.h"
#include "core/search/moves/prediction.h"

namespace leeway::search {
namespace {

/// These keep the move's cost from growing with the route.
constexpr int longestReversal = 500;
constexpr int mostPartners = 10;

/// Whether `a` comes before `b` in their route; unset if they lie more than `limit` nodes apart.
std::optional<bool> precedes(const Tour& tour, int a, int b, int limit) {
    const int tail = tour.tail(tour[a].route);
    for (int fromA = a, fromB = b; limit > 0; --limit) {
        fromA = tour[fromA].next;
        fromB = tour[fromB].next;
        if (fromA == b || fromB == tail) {
            return true;
        }
        if (fromB == a || fromA == tail) {
            return false;
        }
    }
    return std::nullopt;
}

/// Replaces the legs that leave `a` and `b` by reversing the stops between them, if that saves load.
bool reverseBetween(Workbench& bench, int a, int b) {
    Tour& tour = bench.tour;
    const double present = bench.legLoad(tour[a].time) + bench.legLoad(tour[b].time);
    const auto savingAtEnds = [&] {
        return present - bench.legLoad(a, b) - bench.legLoad(tour[a].next, tour[b].next);
    };
    // Only an open route's tail is no place to leave from, and it can only follow the later node.
    if (!tour.isStop(tour[a].next)) {
        std::swap(a, b);
    }
    const double least = 1e-9 * present;
    if (savingAtEnds() <= least) {
        return false;
    }
    const std::optional<bool> inOrder = precedes(tour, a, b, longestReversal);
    if (!inOrder) {
        return false;
    }
    if (!*inOrder) {
        std::swap(a, b);
    }
    double saving = savingAtEnds();
    for (int stop = tour[a].next; !bench.network.isSymmetric() && stop != b; stop = tour[stop].next) {
        saving += bench.legLoad(tour[stop].time) - bench.legLoad(tour[stop].next, stop);
    }
    if (saving <= least) {
        return false;
    }
    [[maybe_unused]] const Prediction prediction(bench, saving);
    tour.reverse(tour[a].next, b);
    return true;
}

}  // namespace

bool twoOpt(Workbench& bench, int stop) {
    const Tour& tour = bench.tour;
    const Tour::Node& node = tour[stop];
    const double arriving = tour[node.previous].time;
    int left = mostPartners;
    for (const auto& [other, time] : bench.network.neighbours(stop)) {
        // A saving needs a new leg shorter than the one it replaces, at one of its ends at least.
        if (time >= std::max(node.time, arriving) || left-- == 0) {
            break;
        }
        if (tour[other].route != node.route) {
            continue;
        }
        if (time < node.time && other != node.previous && other != node.next &&
            reverseBetween(bench, stop, other)) {
            return true;
        }
        if (time < arriving && other != node.previous && other != node.next &&
            reverseBetween(bench, node.previous, tour[other].previous)) {
            return true;
        }
    }
    return false;
}

}  // namespace leeway::search
