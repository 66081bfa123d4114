#include "core/search/step.h"

#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// A price of overrun that no reward can pay.
constexpr double prohibitive = 1e18;

constexpr int mostRemoved = 10;
constexpr int mostForced = 5;
constexpr int stopsRefilled = 22;
constexpr double chanceOfForcing = 0.4;
constexpr double chanceOfExchangingTails = 0.25;
constexpr double chanceOfRemovingNearby = 0.1;
constexpr double chanceOfSecondPlace = 0.4;

}  // namespace

void Stepper::forceCluster(int seed) {
    bench_.forced.push_back(seed);
    int left = bench_.random.chance(0.5) ? 0 : bench_.random.below(mostForced);
    for (const Neighbour& neighbour : bench_.network.neighbours(seed)) {
        if (left-- == 0 || bench_.tour.isVisited(neighbour.stop)) {
            return;
        }
        bench_.forced.push_back(neighbour.stop);
    }
}

bool Stepper::disturb(int seed) {
    const Tour& tour = bench_.tour;
    model::Random& random = bench_.random;
    // Blind moves pay in a small plan, where they are likely to hit, and are wasted in a large one.
    const double blindness = 1.0 / (tour.visitCount() + 3);
    if (random.chance(blindness)) {
        misplace(bench_, seed);
        return random.chance(0.3);
    }
    if (random.chance(blindness / 5)) {
        restartRoute(bench_, seed);
        return random.chance(0.5);
    }
    if (!tour.isVisited(seed) && random.chance(chanceOfForcing)) {
        forceCluster(seed);
        return random.chance(0.45);
    }
    if (random.chance(chanceOfExchangingTails)) {
        exchangeTails(bench_, seed);
    }
    return true;
}

void Stepper::ruinAndRebuild() {
    const Tour& tour = bench_.tour;
    model::Random& random = bench_.random;
    bench_.removed.clear();
    bench_.forced.clear();
    const int seed = tour.visitCount() > 0 && random.chance(0.3) ? bench_.anyVisit() : bench_.anyStop();
    const int count = 1 + random.below(std::min(mostRemoved, 1 + tour.visitCount() / 2));
    const bool ruins = disturb(seed);
    if (ruins) {
        (random.chance(chanceOfRemovingNearby) ? removeNearby : removeStrings)(bench_, seed, count);
    }
    const bool isRemote = ruins && bench_.removed.empty();
    // Time saved in one place may be better spent in another.
    const int second =
        tour.visitCount() > 0 && random.chance(chanceOfSecondPlace) ? bench_.anyVisit() : Tour::none;
    if (second != Tour::none && random.chance(0.5)) {
        removeStrings(bench_, second, 1 + random.below(3));
    }

    refill_.begin();
    refill_.includeAround(seed, stopsRefilled);
    if (second != Tour::none) {
        refill_.includeAround(second, stopsRefilled / 2);
    }
    if (isRemote || (!bench_.forced.empty() && random.chance(0.5))) {
        refill_.includeDistantLegs();
    }
    refill_.run(
        {bench_.prices.time * random.between(0.3, 1.2), bench_.prices.overrun * random.between(0.4, 1.8)});
}

void Stepper::polish() {
    const Tour& tour = bench_.tour;
    unsettled_.clear();
    for (const auto& [index, was] : tour.changedNodes()) {
        const Tour::Node& node = tour[index];
        const bool sameLegs = was.route != Tour::none &&
                              std::minmax(node.previous, node.next) == std::minmax(was.previous, was.next);
        if (tour.isStop(index) && node.route != Tour::none && !sameLegs) {
            unsettled_.push_back(index);
        }
    }
    for (int left = 200; !unsettled_.empty() && left > 0; --left) {
        const int stop = unsettled_.back();
        const Tour::Node was = tour[stop];
        if (!twoOpt(bench_, stop)) {
            unsettled_.pop_back();
            continue;
        }
        for (const int neighbour : {was.previous, was.next, tour[stop].previous, tour[stop].next}) {
            if (tour.isStop(neighbour) && std::ranges::find(unsettled_, neighbour) == unsettled_.end()) {
                unsettled_.push_back(neighbour);
            }
        }
    }
}

void Stepper::finishStep() {
    polish();
    bench_.tour.commit();
    bench_.removed.clear();
    bench_.forced.clear();
}

void Stepper::complete() {
    const Tour& tour = bench_.tour;
    finishStep();
    std::vector<int> order = bench_.reachable;
    bench_.random.shuffle(order);
    for (const int stop : order) {
        if (tour.isRequired(stop) && !tour.isVisited(stop)) {
            refill_.begin();
            refill_.includeAround(stop, Network::mostNeighbours / 4);
            refill_.includeDistantLegs();
            refill_.run({prohibitive, prohibitive});
            finishStep();
        }
    }
    dropStops(bench_, true);
    finishStep();
    for (const int stop : order) {
        if (!tour.isVisited(stop)) {
            refill_.begin();
            refill_.includeAround(stop, Network::mostNeighbours / 2);
            refill_.run({0, prohibitive});
            finishStep();
        }
    }
    // The refill goes by first-order loads, and may have gone a little too far.
    dropStops(bench_, true);
    bench_.tour.commit();
}

}  // namespace leeway::search
