#include "core/search/annealer.h"

#include "core/search/moves/moves.h"

#include <algorithm>
#include <cmath>

namespace leeway::search {
namespace {

constexpr int stepsPerBatch = 64;
/// The estimate may be a little too wary, so plans this far over the risk budget still get an exact check.
constexpr double riskAllowance = 1.05;

}  // namespace

Annealer::Annealer(const Problem& problem, const RiskModel& risk, std::uint64_t seed,
                   const std::unordered_set<std::uint64_t>& checked)
    : bench_(problem, risk, seed), stepper_(bench_), score_(bench_), checked_(checked), shortlist_(6) {
    int rewarding = 0;
    for (const int stop : bench_.reachable) {
        meanReward_ += bench_.tour.reward(stop);
        rewarding += bench_.tour.reward(stop) > 0 ? 1 : 0;
    }
    meanReward_ = rewarding > 0 ? meanReward_ / rewarding : 1;
}

void Annealer::begin(const Visits& visits) {
    best_.reset();
    strictness_ = TUNE(S0, 1.5);
    timeShare_ = bench_.random.between(TUNE(PHI0, 0.3), TUNE(PHI1, 0.3));
    moveTo(visits);
    // The safety to aim for depends on what routes look like, which the first filling shows.
    for (int pass = 0; pass < (bench_.problem.profile && visits.empty() ? 2 : 1); ++pass) {
        stepper_.complete();
        reprice();
        copyCredit_ = bench_.tour.visitCount();
        record();
    }
}

void Annealer::moveTo(const Visits& visits) {
    bench_.tour.assign(visits);
    reprice();
    copyCredit_ = bench_.tour.visitCount();
    record();
}

void Annealer::adopt(const RiskModel& risk) {
    bench_.risk = risk;
    reprice();
}

double Annealer::objective(const Annealer& judge) const {
    const Rating& total = score_.total();
    return total.relaxed - judge.bench_.prices.overrun * total.overrun -
           judge.bench_.prices.time * total.load;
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
    const double rewardPerTime = typical.reward / deadline;
    const double full = strictness_ * rewardPerTime;
    bench_.prices.time = std::min(timeShare_ * full, TUNE(LCAP, 0.6) * rewardPerTime);
    bench_.prices.overrun = full - bench_.prices.time;
    bench_.rates = bench_.risk.aim(typical, used > 0 ? used : tour.routeCount(), full);
    score_.reset();
}

void Annealer::record() {
    const Tour& tour = bench_.tour;
    if (!score_.isValid(riskAllowance) || copyCredit_ < tour.visitCount()) {
        return;
    }
    const Rating& total = score_.total();
    const double worth = total.expected - 1e-7 * meanReward_ * total.load /
                                              std::max(bench_.risk.goal().deadline, model::timeTolerance);
    const bool isBest = score_.isValid() && (!best_ || (worth > best_->worth && tour.hash() != best_->hash));
    if (!isBest && !shortlist_.entries().empty() &&
        worth < shortlist_.entries().front().worth - 2 * meanReward_) {
        return;
    }
    double reward = 0;
    for (int route = 0; route < tour.routeCount(); ++route) {
        reward += tour.totals(route).reward;
    }
    // A plan met again differs by rounding at most.
    const bool isNew = shortlist_.admits(reward, worth - 1e-12 * reward) && !checked_.contains(tour.hash());
    if (!isBest && !isNew) {
        return;
    }
    copyCredit_ -= tour.visitCount();
    Candidate candidate{tour.visits(), tour.hash(), reward, worth};
    if (isBest) {
        best_ = candidate;
    }
    if (isNew) {
        shortlist_.offer(std::move(candidate));
    }
}

void Annealer::step(double temperature) {
    Tour& tour = bench_.tour;
    const std::uint64_t hashBefore = tour.hash();
    const double bar = score_.objective() + temperature * std::log(1 - bench_.random.unit());
    const auto stillHopeful = [&] {
        return score_.objective() + TUNE(HOPE, 2) * meanReward_ +
                   TUNE(HOPEO, 0.5) * bench_.prices.overrun * score_.total().overrun >
               bar;
    };

    stepper_.ruinAndRebuild();
    bool accepted = false;
    if (tour.hash() != hashBefore && tour.missingRequired() == 0) {
        score_.update();
        if (stillHopeful()) {
            record();
            stepper_.polish();
            if (score_.total().overrun > 0 && bench_.random.chance(TUNE(PDROP, 0.5))) {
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
        const double excess = 1.0 * overrunning / batch - TUNE(TARGET, 0.6);
        strictness_ = std::clamp(strictness_ * (1 + TUNE(ADAPT, 0.1) * excess), 0.02, 1e4);
        reprice();
    }
    return steps;
}

}  // namespace leeway::search
