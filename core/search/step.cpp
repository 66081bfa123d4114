#include "core/search/step.h"

#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// A price of overrun that no reward can pay.
constexpr double prohibitive = 1e18;

}  // namespace

void Stepper::forceCluster(int seed) {
    bench_.forced.push_back(seed);
    int left = bench_.random.chance(0.5) ? 0 : bench_.random.below(TUNE(CLUSTER, 5));
    for (const Neighbour& neighbour : bench_.network.neighbours(seed)) {
        if (left-- == 0 || bench_.tour.isVisited(neighbour.stop)) {
            return;
        }
        bench_.forced.push_back(neighbour.stop);
    }
}

void Stepper::ruinAndRebuild() {
    const Tour& tour = bench_.tour;
    model::Random& random = bench_.random;
    bench_.removed.clear();
    bench_.forced.clear();
    const int seed =
        tour.visitCount() > 0 && random.chance(TUNE(PVIS, 0.3)) ? bench_.anyVisit() : bench_.anyStop();
    const int count = 1 + random.below(TUNE(REM, 8));
    const int reach = TUNE(REGION, 24);

    if (random.chance(TUNE(PRESTART, 0.005))) {
        restartRoute(bench_, seed);
    } else if (!tour.isVisited(seed) && random.chance(TUNE(PFORCE, 0.3))) {
        forceCluster(seed);
    } else if (random.chance(TUNE(PTAIL, 0.1))) {
        exchangeTails(bench_, seed);
    }
    if (random.chance(TUNE(PNEAR, 0.2))) {
        removeNearby(bench_, seed, count);
    } else {
        removeStrings(bench_, seed, count);
    }
    const bool remote = bench_.removed.empty();
    // Time saved in one place may be better spent in another.
    const int second =
        tour.visitCount() > 0 && random.chance(TUNE(PSECOND, 0.4)) ? bench_.anyVisit() : Tour::none;
    if (second != Tour::none && random.chance(TUNE(PSECREM, 0.5))) {
        removeStrings(bench_, second, 1 + random.below(TUNE(REM2, 3)));
    }

    refill_.begin();
    refill_.includeAround(seed, reach);
    if (second != Tour::none) {
        refill_.includeAround(second, reach / 2);
    }
    if (remote || (!bench_.forced.empty() && random.chance(TUNE(PDIST, 0.3)))) {
        refill_.includeDistantLegs();
    }
    const Prices& prices = bench_.prices;
    refill_.run({prices.time * random.between(TUNE(L0, 0.3), TUNE(L1, 1.2)),
                 prices.overrun * random.between(TUNE(K0, 0.3), TUNE(K1, 1.5))});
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
        if (!(TUNE(TWO, 1) && twoOpt(bench_, stop)) && !(TUNE(OR, 1) && orOpt(bench_, stop))) {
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
