#include "core/search/step.h"

#include "core/search/moves/moves.h"

namespace leeway::search {
namespace {

/// A price of overrun that no reward can pay.
constexpr double prohibitive = 1e18;

// Small steps are quick, and many of them do better than fewer large ones. The refill's stops, with those
// removed, fill about two vectors of 16 lanes. The chances come from trials on the benchmark sets.
constexpr int mostRemoved = 10;
constexpr int mostForced = 5;
constexpr int stopsRefilled = 22;
constexpr int distantLegs = 50;
constexpr double chanceOfForcing = 0.4;
constexpr double chanceOfExchangingTails = 0.25;
constexpr double chanceOfRemovingNearby = 0.1;
constexpr double chanceOfSecondPlace = 0.4;

}  // namespace

void Stepper::forceCluster(int seed) {
    state_.forced.push_back(seed);
    int left = state_.random.chance(0.5) ? 0 : state_.random.below(mostForced);
    for (const Neighbour& neighbour : state_.network.neighbours(seed)) {
        if (left-- == 0 || state_.plan.isVisited(neighbour.stop)) {
            return;
        }
        state_.forced.push_back(neighbour.stop);
    }
}

bool Stepper::disturb(int seed) {
    const WorkingPlan& plan = state_.plan;
    model::Random& random = state_.random;
    // Blind moves pay in a small plan, where they are likely to hit, and are wasted in a large one.
    const double blindness = 1.0 / (plan.visitCount() + 3);
    if (random.chance(blindness)) {
        misplace(state_, seed);
        return random.chance(0.3);
    }
    if (random.chance(blindness / 5)) {
        restartRoute(state_, seed);
        return random.chance(0.5);
    }
    if (state_.network.fleet().typeCount() > 1 && random.chance(blindness)) {
        exchangeVehicles(state_, seed);
        return true;
    }
    if (!plan.isVisited(seed) && random.chance(chanceOfForcing)) {
        forceCluster(seed);
        return random.chance(0.45);
    }
    if (random.chance(chanceOfExchangingTails)) {
        exchangeTails(state_, seed);
    }
    return true;
}

void Stepper::ruinAndRebuild() {
    const WorkingPlan& plan = state_.plan;
    model::Random& random = state_.random;
    state_.removed.clear();
    state_.forced.clear();
    const int seed = plan.visitCount() > 0 && random.chance(0.3) ? state_.anyVisit() : state_.anyStop();
    const int count = 1 + random.below(std::min(mostRemoved, 1 + plan.visitCount() / 2));
    const bool ruins = disturb(seed);
    if (ruins) {
        (random.chance(chanceOfRemovingNearby) ? removeNearby : removeStrings)(state_, seed, count);
    }
    const bool isRemote = ruins && state_.removed.empty();
    // Time saved in one place may be better spent in another.
    const int second =
        plan.visitCount() > 0 && random.chance(chanceOfSecondPlace) ? state_.anyVisit() : WorkingPlan::none;
    if (second != WorkingPlan::none && random.chance(0.5)) {
        removeStrings(state_, second, 1 + random.below(3));
    }

    refill_.begin();
    refill_.includeAround(seed, stopsRefilled);
    if (second != WorkingPlan::none) {
        refill_.includeAround(second, stopsRefilled / 2);
    }
    if (isRemote || (!state_.forced.empty() && random.chance(0.5))) {
        // In a matrix that outgrows the cache, each distant leg is several trips to memory.
        const bool isDear = state_.network.embedding().empty() && state_.network.size() > 500;
        refill_.includeDistantLegs(isDear ? distantLegs / 10 : distantLegs);
    }
    refill_.run(
        {state_.prices.time * random.between(0.3, 1.2), state_.prices.overrun * random.between(0.4, 1.8)});
}

void Stepper::polish() {
    const WorkingPlan& plan = state_.plan;
    unsettled_.clear();
    for (const auto& [index, was] : plan.changedNodes()) {
        const WorkingPlan::Node& node = plan[index];
        const bool sameLegs = was.route != WorkingPlan::none &&
                              std::minmax(node.previous, node.next) == std::minmax(was.previous, was.next);
        if (plan.isStop(index) && node.route != WorkingPlan::none && !sameLegs) {
            unsettled_.push_back(index);
        }
    }
    for (int left = 200; !unsettled_.empty() && left > 0; --left) {
        const int stop = unsettled_.back();
        const WorkingPlan::Node was = plan[stop];
        if (!twoOpt(state_, stop)) {
            unsettled_.pop_back();
            continue;
        }
        for (const int neighbour : {was.previous, was.next, plan[stop].previous, plan[stop].next}) {
            if (plan.isStop(neighbour) && std::ranges::find(unsettled_, neighbour) == unsettled_.end()) {
                unsettled_.push_back(neighbour);
            }
        }
    }
}

void Stepper::finishStep() {
    polish();
    state_.plan.commit();
    state_.removed.clear();
    state_.forced.clear();
}

void Stepper::fill(std::span<const int> order, int neighbours, double timePrice) {
    for (const int stop : order) {
        if (!state_.plan.isVisited(stop)) {
            refill_.begin();
            refill_.includeAround(stop, neighbours);
            refill_.run({timePrice, prohibitive});
            finishStep();
        }
    }
}

void Stepper::complete() {
    const WorkingPlan& plan = state_.plan;
    finishStep();
    std::vector<int> order = state_.reachable;
    state_.random.shuffle(order);
    for (const int stop : order) {
        if (plan.isRequired(stop) && !plan.isVisited(stop)) {
            refill_.begin();
            refill_.includeAround(stop, Network::mostNeighbours / 4);
            refill_.includeDistantLegs(distantLegs);
            refill_.runCompulsory();
            finishStep();
        }
    }
    dropStops(state_, true);
    finishStep();
    // A large plan first takes the stops that pay as well as its own, or one far stop would use up the room.
    if (constexpr int large = 100; plan.visitCount() >= large && !state_.timetable) {
        Rating total;
        for (int route = 0; route < plan.routeCount(); ++route) {
            total.add(state_.rate(route), 1);
        }
        const double rewardPerTime = total.relaxed / std::max(total.paddedTime, model::timeTolerance);
        fill(order, Network::mostNeighbours / 4, rewardPerTime);
        fill(order, Network::mostNeighbours / 4, rewardPerTime / 2);
    }
    fill(order, Network::mostNeighbours / 2, 0);
    // The refill goes by first-order padded times, and may have gone a little too far.
    dropStops(state_, true);
    state_.plan.commit();
}

}  // namespace leeway::search
