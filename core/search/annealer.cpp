#include "core/search/annealer.h"

#include "core/search/moves/moves.h"

#include <algorithm>
#include <cmath>

namespace leeway::search {
namespace {

constexpr int stepsPerBatch = 64;
/// The share of steps that should end on a plan that overruns.
constexpr double wantedOverrunning = 0.65;
/// As a multiple of the plan's reward per time. Any higher, and the best plans stop paying for their length.
constexpr double highestTimePrice = 0.4;

}  // namespace

Annealer::Annealer(const Problem& problem, const RiskModel& risk, std::uint64_t seed,
                   const std::unordered_set<std::uint64_t>& checked)
    : bench_(problem, risk, seed), stepper_(bench_), score_(bench_), checked_(checked) {
    int rewarding = 0;
    for (const int stop : bench_.reachable) {
        meanReward_ += bench_.tour.reward(stop);
        rewarding += bench_.tour.reward(stop) > 0 ? 1 : 0;
    }
    meanReward_ = rewarding > 0 ? meanReward_ / rewarding : 1;
}

void Annealer::begin(const Visits& visits) {
    best_.reset();
    timeShare_ = bench_.random.between(0.1, 0.3);
    const auto takeStock = [&] {
        reprice();
        copyCredit_ = bench_.tour.visitCount();
        record();
    };
    bench_.tour.assign(visits);
    takeStock();
    // The safety to aim for depends on what routes look like, which the first filling shows.
    for (int pass = 0; pass < (bench_.problem.profile && visits.empty() ? 2 : 1); ++pass) {
        stepper_.complete();
        takeStock();
    }
}

void Annealer::adopt(const RiskModel& risk) {
    bench_.risk = risk;
    reprice();
}

std::vector<Candidate> Annealer::takeShortlist() {
    std::vector<Candidate> candidates = shortlist_.take();
    std::ranges::move(longShots_.take(), std::back_inserter(candidates));
    return candidates;
}

void Annealer::reprice() {
    const Tour& tour = bench_.tour;
    const double deadline = std::max(bench_.risk.goal().deadline, model::timeTolerance);
    int used = 0;
    int richest = 0;
    double reward = 0;
    for (int route = 0; route < tour.routeCount(); ++route) {
        used += tour.totals(route).stops > 0 ? 1 : 0;
        reward += tour.totals(route).reward;
        richest = tour.totals(route).reward > tour.totals(richest).reward ? route : richest;
    }
    RouteTotals typical = tour.totals(richest);
    typical.reward = std::max(meanReward_, reward / std::max(used, 1));
    // Only the time beyond the direct way from the start to the end earns anything.
    const double rewardPerTime =
        typical.reward / std::max(0.05 * deadline, deadline - tour.time(tour.head(0), tour.tail(0)));
    const double full = strictness_ * rewardPerTime;
    bench_.prices.time = std::min(timeShare_ * full, highestTimePrice * rewardPerTime);
    bench_.prices.overrun = full - bench_.prices.time;
    bench_.rates = bench_.risk.aim(typical, used > 0 ? used : tour.routeCount(), full);
    score_.reset();
}

void Annealer::record() {
    const Tour& tour = bench_.tour;
    if (!score_.isValid(bench_.risk.allowance()) || copyCredit_ < tour.visitCount()) {
        return;
    }
    const Rating& total = score_.total();
    const double worth = total.expected - 1e-7 * meanReward_ * total.load /
                                              std::max(bench_.risk.goal().deadline, model::timeTolerance);
    const bool isBest = score_.isValid() && (!best_ || (worth > best_->worth && tour.hash() != best_->hash));
    Shortlist& list = score_.isValid() ? shortlist_ : longShots_;
    if (best_ && worth < best_->worth - (score_.isValid() ? 2 * meanReward_ : 0)) {
        return;
    }
    double reward = 0;
    for (int route = 0; route < tour.routeCount(); ++route) {
        reward += tour.totals(route).reward;
    }
    // A plan met again differs by rounding at most.
    const bool isNew = list.admits(reward, worth - 1e-12 * reward) && !checked_.contains(tour.hash());
    if (!isBest && !isNew) {
        return;
    }
    copyCredit_ -= tour.visitCount();
    Candidate candidate{tour.visits(), tour.hash(), reward, worth, total.risk};
    if (isBest) {
        best_ = candidate;
    }
    if (isNew) {
        list.offer(std::move(candidate));
    }
}

void Annealer::step(double temperature) {
    Tour& tour = bench_.tour;
    const std::uint64_t hashBefore = tour.hash();
    const double bar = score_.objective() + temperature * std::log(1 - bench_.random.unit());
    // Polishing is the slow part, and seldom saves more than this.
    const auto stillHopeful = [&] {
        return score_.objective() + 1.5 * meanReward_ +
                   0.75 * bench_.prices.overrun * score_.total().overrun >
               bar;
    };

    stepper_.ruinAndRebuild();
    bool accepted = false;
    if (tour.hash() != hashBefore && tour.missingRequired() == 0) {
        score_.update();
        if (stillHopeful() && !bench_.random.chance(1.0 / (tour.visitCount() + 3))) {
            record();
            stepper_.polish();
            if (score_.total().overrun > 0) {
                dropStops(bench_, false);
            }
            score_.update();
        }
        record();
        accepted = score_.objective() >= bar;
    }
    if (accepted) {
        score_.commit();
        tour.commit();
    } else {
        score_.undo();
        tour.undo();
    }
}

std::int64_t Annealer::anneal(Cooling cooling, const model::Budget& budget, const std::stop_token& stop) {
    const double mostCredit = 20.0 * bench_.tour.visitCount() + 1000;
    std::int64_t steps = 0;
    for (double spent = 0; spent < 1 && !stop.stop_requested(); spent = budget.spent(steps)) {
        const double temperature = meanReward_ * cooling.at(spent);
        const auto batch = static_cast<int>(std::min<std::int64_t>(
            stepsPerBatch, budget.iterations().value_or(steps + stepsPerBatch) - steps));
        int overrunning = 0;
        for (int i = 0; i < batch; ++i) {
            copyCredit_ = std::min(copyCredit_ + 20, mostCredit);
            step(temperature);
            overrunning += score_.overruns() ? 1 : 0;
        }
        steps += batch;
        const double excess = 1.0 * overrunning / batch - wantedOverrunning;
        strictness_ = std::clamp(strictness_ * std::exp(2 / std::sqrt(bench_.tour.visitCount() + 1) * excess),
                                 0.02, 1e4);
        reprice();
    }
    return steps;
}

}  // namespace leeway::search
