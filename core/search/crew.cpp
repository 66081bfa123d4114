#include "core/search/crew.h"

#include <algorithm>
#include <cmath>
#include <future>
#include <numeric>

namespace leeway::search {
namespace {

/// The threads meet this often at least, to have their plans checked and shown.
constexpr double longestEpochSeconds = 0.1;
constexpr double mostEpochSteps = 40'000;

}  // namespace

Crew::Crew(const Problem& problem, const Settings& settings, const model::Budget& budget,
           const Control<Solution>& control)
    : budget_(budget),
      control_(control),
      referee_(
          problem,
          {problem.network.instance().deadline + settings.epsilon, settings.gamma.value_or(0), settings.p},
          settings),
      population_(problem.network.instance()) {
    for (int thread = 0; thread < model::threadCount(settings); ++thread) {
        annealers_.emplace_back(problem, referee_.risk(), model::streamSeed(settings.seed, thread),
                                referee_.checked());
    }
}

Visits Crew::bestVisits() const {
    return population_.members().empty() ? annealers_.front().current()
                                         : population_.members().front().visits;
}

void Crew::onAllThreads(const std::function<void(int)>& work) const {
    std::vector<std::future<void>> others;
    for (int thread = 1; thread < threads(); ++thread) {
        others.push_back(std::async(std::launch::async, std::cref(work), thread));
    }
    work(0);
    for (std::future<void>& other : others) {
        other.get();
    }
}

void Crew::makeFirstPlans() {
    const std::vector<Visits>& warmStarts = control_.warmStarts;
    std::size_t first = 0;
    do {
        onAllThreads([&](int thread) {
            Annealer& annealer = annealers_[thread];
            Visits visits = first + thread < warmStarts.size() ? warmStarts[first + thread] : Visits{};
            for (std::vector<int>& route : visits) {
                std::erase_if(route, [&](int stop) { return !annealer.canVisit(stop); });
            }
            annealer.begin(visits);
        });
        collect();
        first += annealers_.size();
    } while (first < warmStarts.size() && !isOver());
    review(0);
}

void Crew::run(const std::function<Visits(model::Random&)>& start, Cooling cooling, double until) {
    std::vector<Visits> starts;
    starts.reserve(annealers_.size());
    for (Annealer& annealer : annealers_) {
        starts.push_back(start(annealer.random()));
    }
    const double from = share_;
    const double bySeconds = budget_.seconds().value_or(1e18) / longestEpochSeconds;
    const double bySteps = static_cast<double>(budget_.iterations().value_or(std::int64_t{1} << 62U)) /
                           threads() / mostEpochSteps;
    const auto epochs = 1 + static_cast<std::int64_t>((until - from) * std::min(bySeconds, bySteps));
    const auto shareAfter = [&](std::int64_t done) {
        return static_cast<double>(done) / static_cast<double>(epochs);
    };
    for (std::int64_t epoch = 0; epoch < epochs && !isOver(); ++epoch) {
        share_ = std::lerp(from, until, shareAfter(epoch + 1));
        runEpoch(std::exchange(starts, {}),
                 {cooling.at(shareAfter(epoch)), cooling.at(shareAfter(epoch + 1))});
    }
    collect();
}

void Crew::runEpoch(const std::vector<Visits>& starts, Cooling cooling) {
    std::vector<std::int64_t> steps(threads());
    onAllThreads([&](int thread) {
        Annealer& annealer = annealers_[thread];
        annealer.adopt(referee_.risk());
        if (!starts.empty()) {
            annealer.begin(starts[thread]);
        }
        std::optional<double> seconds = budget_.seconds();
        if (seconds) {
            // The last checks come out of the budget too.
            *seconds = share_ * std::max(*seconds / 2, *seconds - 2.5 * referee_.secondsPerCheck()) -
                       budget_.elapsed();
        }
        std::optional<std::int64_t> quota = budget_.iterations();
        if (quota) {
            *quota = (std::llround(share_ * static_cast<double>(*quota)) - steps_ + thread) / threads();
        }
        if (seconds.value_or(1) > 0 && quota.value_or(1) > 0) {
            steps[thread] = annealer.anneal(cooling, {seconds, quota}, control_.stop);
        }
    });
    const std::int64_t made = std::accumulate(steps.begin(), steps.end(), std::int64_t{0});
    steps_ += made;
    review(made / threads());
}

void Crew::collect() {
    for (Annealer& annealer : annealers_) {
        referee_.submit(annealer.takeShortlist());
        if (annealer.best()) {
            population_.add(*annealer.best());
        }
    }
}

void Crew::review(std::int64_t steps) {
    for (Annealer& annealer : annealers_) {
        referee_.submit(annealer.takeShortlist());
    }
    if (referee_.review(steps, control_.stop) && control_.onResult) {
        control_.onResult(solution());
    }
    if (control_.onProgress) {
        control_.onProgress(std::min(1.0, budget_.spent(steps_)));
    }
}

Solution Crew::finish() {
    referee_.conclude(budget_, control_.stop);
    return solution();
}

}  // namespace leeway::search
