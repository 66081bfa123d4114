#include "core/search/referee.h"

#include "core/search/moves/moves.h"

#include <algorithm>
#include <cmath>

namespace leeway::search {
namespace {

/// The share of the search's effort that checks may take while it runs.
constexpr double checkingShare = 0.04;

/// A simulated figure must clear p by more than its interval, so the search aims lower by as much.
Goal goalToAimFor(const Problem& problem, Goal goal) {
    if (problem.delays.correlation() > 0 && problem.delays.zoneCount() > 1) {
        goal.p -= std::min(0.1 * goal.p, std::sqrt(goal.p * (1 - goal.p) / 20'000));
    }
    return goal;
}

/// Whether the late probability stays below p with `widths` times its interval's upper half added.
bool clears(const Plan& plan, double p, double widths) {
    const double width =
        plan.lateProbabilityInterval ? plan.lateProbabilityInterval->high - plan.lateProbability : 0;
    return plan.lateProbability + widths * width < p;
}

/// Routes that serve the same part of the map keep their number, and so their colour, from plan to plan.
void sortByBearing(Visits& visits, const Instance& instance) {
    const Point start = instance.stops[instance.start].position;
    std::ranges::stable_sort(visits, {}, [&](const std::vector<int>& route) {
        Point sum;
        for (const int stop : route) {
            sum.x += instance.stops[stop].position.x - start.x;
            sum.y += instance.stops[stop].position.y - start.y;
        }
        return std::atan2(sum.y, sum.x);
    });
}

int legsOf(const std::vector<std::vector<int>>& routes) {
    std::size_t legs = 0;
    for (const std::vector<int>& route : routes) {
        legs += route.size() + 1;
    }
    return static_cast<int>(legs);
}

}  // namespace

Referee::Referee(const Problem& problem, const Goal& goal, const Settings& settings)
    : goal_(goal),
      bench_(problem,
             RiskModel(problem.profile.get(), goalToAimFor(problem, goal), settings.learning.value_or(false)),
             settings.seed),
      checker_(problem.delays, goal.p, settings.seed),
      eliteSize_(settings.eliteSize),
      screened_(settings.eliteSize + 5),
      elite_(settings.eliteSize) {}

void Referee::submit(std::vector<Candidate> candidates) {
    for (Candidate& candidate : candidates) {
        std::vector<Candidate>& queue = candidate.risk < 1 ? likely_ : longShots_;
        if (checked_.contains(candidate.hash) ||
            std::ranges::find(queue, candidate.hash, &Candidate::hash) != queue.end()) {
            continue;
        }
        queue.insert(std::ranges::lower_bound(queue, candidate.worth, {}, &Candidate::worth),
                     std::move(candidate));
        if (queue.size() > 20 + 4 * eliteSize_) {
            queue.erase(queue.begin());
        }
    }
}

double Referee::costInSteps(int legs, bool confirming) const {
    const delay::RouteDelays& delays = bench_.problem.delays;
    if (delays.correlation() == 0) {
        return confirming ? 0 : legs * (delays.hasDelays() ? 4 : 0.05);
    }
    return legs * (checker_.simulates() ? (confirming ? 150 : 15) : (confirming ? 100 : 50));
}

/// Whether the best of the queue may beat the screened plan of this rank.
bool Referee::mayBeat(const std::vector<Candidate>& queue, std::size_t rank) const {
    if (queue.empty() || rank >= screened_.plans().size()) {
        return !queue.empty();
    }
    const Instance& instance = bench_.network.instance();
    const double doubt = bench_.problem.profile ? 1e-3 : 1e-6;
    return (queue.back().worth + instance.stops[instance.start].reward) * (1 + doubt) + 1e-6 >=
           screened_.plans()[rank].expectedReward;
}

void Referee::screenNext(std::vector<Candidate>& queue) {
    const model::Budget clock(std::nullopt, std::nullopt);
    Candidate candidate = std::move(queue.back());
    queue.pop_back();
    sortByBearing(candidate.visits, bench_.network.instance());
    bench_.tour.assign(candidate.visits);
    std::vector<Path> paths;
    std::vector<RouteTotals> totals;
    double risk = 0;
    for (const std::vector<int>& visits : candidate.visits) {
        totals.push_back(bench_.tour.totals(static_cast<int>(paths.size())));
        paths.push_back(model::pathThrough(bench_.network.instance(), visits));
        risk += bench_.risk.rate(totals.back()).risk;
    }
    if (risk >= bench_.risk.allowance()) {
        retryShortened();
        return;
    }
    checked_.insert(candidate.hash);
    credit_ -= costInSteps(legsOf(candidate.visits), false);
    const Plan plan = checker_.screen(paths, goal_.deadline);
    bench_.risk.learn(totals, plan);
    if (clears(plan, goal_.p, 0.5) &&
        (plan.routes.empty() || plan.gamma >= goal_.margin - model::timeTolerance)) {
        screened_.offer(plan);
    } else {
        retryShortened();
    }
    secondsPerScreening_ = std::max(secondsPerScreening_, clock.elapsed());
}

void Referee::retryShortened() {
    // Without this, a search whose estimate is too hopeful would end with nothing to show.
    Tour& tour = bench_.tour;
    const int visits = tour.visitCount();
    if (visits == 0) {
        return;
    }
    bench_.prices = {1, 1};
    bench_.rates = bench_.risk.aim(tour.totals(0), static_cast<int>(tour.visits().size()), 1e18);
    dropStops(bench_, true);
    bench_.removed.clear();
    Candidate shortened{tour.visits(), tour.hash()};
    for (int route = 0; route < tour.routeCount(); ++route) {
        shortened.worth += bench_.risk.rate(tour.totals(route)).expected;
    }
    if (tour.visitCount() < visits) {
        submit({std::move(shortened)});
    }
}

bool Referee::confirm(const Plan& screened) {
    const std::vector<Path> paths = screened.paths();
    if (std::ranges::find(confirmed_, paths) != confirmed_.end()) {
        return false;
    }
    const model::Budget clock(std::nullopt, std::nullopt);
    std::erase_if(confirmed_, [&](const std::vector<Path>& old) {
        return std::ranges::find(screened_.plans(), old, &Plan::paths) == screened_.plans().end();
    });
    confirmed_.push_back(paths);
    credit_ -= costInSteps(legsOf(paths), true);
    const Plan plan = checker_.check(paths, goal_.deadline);
    secondsPerConfirmation_ = std::max(secondsPerConfirmation_, clock.elapsed());
    // Of many plans near p, one would pass a 95% bound by luck; this is a bound of 99.8%.
    return clears(plan, goal_.p, 1.5) && elite_.offer(plan);
}

bool Referee::review(std::int64_t steps, const std::stop_token& stop) {
    credit_ = std::min(credit_, 0.0) + checkingShare * static_cast<double>(steps);
    const bool affordsConfirming = credit_ > 0 || elite().empty();
    for (int tries = 0; tries < 4 && screened_.plans().empty() && !likely_.empty(); ++tries) {
        screenNext(likely_);
    }
    while (credit_ > 0 && !stop.stop_requested() && (mayBeat(likely_, 0) || mayBeat(longShots_, 0))) {
        screenNext(mayBeat(likely_, 0) ? likely_ : longShots_);
    }
    bool changed = false;
    const bool isFree = costInSteps(1, true) == 0;
    for (const Plan& plan : screened_.plans()) {
        if (isFree ||
            (affordsConfirming && !changed && (elite().empty() || model::isBetter(plan, elite().front())))) {
            changed = confirm(plan) || changed;
        }
    }
    return changed;
}

bool Referee::conclude(const model::Budget& budget, const std::stop_token& stop) {
    const auto hasTime = [&](double seconds) {
        return !stop.stop_requested() &&
               (!budget.seconds() || budget.elapsed() + seconds < *budget.seconds() * 1.02);
    };
    for (int tries = 0; (tries == 0 || (tries < 4 && screened_.plans().empty())) && mayBeat(likely_, 0);
         ++tries) {
        screenNext(likely_);
    }
    for (std::size_t tries = 0; tries < 8 + 2 * eliteSize_ && hasTime(secondsPerCheck()); ++tries) {
        if (!mayBeat(likely_, 0) && tries < 8 && mayBeat(longShots_, 0)) {
            screenNext(longShots_);
        } else if (mayBeat(likely_, eliteSize_ - 1)) {
            screenNext(likely_);
        }
    }
    bool changed = false;
    for (const Plan& plan : screened_.plans()) {
        const bool mayLead = elite().empty() || (!changed && model::isBetter(plan, elite().front()));
        const bool mayPlace = !elite_.isFull() || model::isBetter(plan, elite().back());
        if (mayLead || (mayPlace && (costInSteps(1, true) == 0 || hasTime(secondsPerConfirmation_)))) {
            changed = confirm(plan) || changed;
        }
    }
    return changed;
}

}  // namespace leeway::search
