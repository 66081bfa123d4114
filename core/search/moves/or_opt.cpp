#include "core/search/moves/moves.h"
#include "core/search/moves/prediction.h"

#include <algorithm>
#include <array>

namespace leeway::search {
namespace {

constexpr int longestSegment = 3;

/// Consecutive stops, listed from the one that the move is about.
struct Segment {
    std::array<int, longestSegment> stops{};
    int length = 0;
    bool forward = true;
    /// What taking it out saves.
    double saving = 0;

    [[nodiscard]] int far() const { return stops[length - 1]; }
    [[nodiscard]] int first() const { return forward ? stops[0] : far(); }
    [[nodiscard]] int last() const { return forward ? far() : stops[0]; }
    [[nodiscard]] bool holds(int node) const {
        return std::find(stops.begin(), stops.begin() + length, node) != stops.begin() + length;
    }
};

/// Moves the segment into the leg that leaves `after`, its listed order first or last, if that saves load.
bool moveSegment(Workbench& bench, Segment segment, int after, bool asListed) {
    Tour& tour = bench.tour;
    const int before = tour[after].next;
    if (segment.holds(after) || segment.holds(before)) {
        return false;
    }
    const int entry = asListed ? segment.stops[0] : segment.far();
    const int exit = asListed ? segment.far() : segment.stops[0];
    double saving = segment.saving + bench.legLoad(tour[after].time) - bench.legLoad(after, entry) -
                    bench.legLoad(exit, before);
    if (entry != segment.first() && !bench.network.isSymmetric()) {
        for (int stop = segment.first(); stop != segment.last(); stop = tour[stop].next) {
            saving += bench.legLoad(tour[stop].time) - bench.legLoad(tour[stop].next, stop);
        }
    }
    if (saving <= 1e-9 * (segment.saving + tour[after].time)) {
        return false;
    }
    [[maybe_unused]] const Prediction prediction(bench, saving);
    tour.remove(segment.first(), segment.last(), bench.removed);
    bench.removed.resize(bench.removed.size() - segment.length);
    if (!asListed) {
        std::reverse(segment.stops.begin(), segment.stops.begin() + segment.length);
    }
    tour.insert(after, std::span(segment.stops).first(segment.length));
    return true;
}

bool placeSegment(Workbench& bench, const Segment& segment) {
    const Tour& tour = bench.tour;
    int left = TUNE(ORK, 6);
    for (const auto& [other, time] : bench.network.neighbours(segment.stops[0])) {
        if (time >= segment.saving || left-- == 0) {
            break;
        }
        if (tour[other].route == tour[segment.stops[0]].route &&
            (moveSegment(bench, segment, other, true) ||
             moveSegment(bench, segment, tour[other].previous, false))) {
            return true;
        }
    }
    return false;
}

}  // namespace

bool orOpt(Workbench& bench, int stop) {
    const Tour& tour = bench.tour;
    for (const bool forward : {true, false}) {
        Segment segment{.forward = forward};
        for (int node = stop; segment.length < longestSegment && tour.isStop(node);
             node = forward ? tour[node].next : tour[node].previous) {
            segment.stops[segment.length++] = node;
            if (segment.length == 1 && !forward) {
                continue;
            }
            const int after = tour[segment.first()].previous;
            const Tour::Node& last = tour[segment.last()];
            segment.saving =
                bench.legLoad(tour[after].time) + bench.legLoad(last.time) - bench.legLoad(after, last.next);
            if (placeSegment(bench, segment)) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace leeway::search
