#include "core/search/search.h"

#include "core/search/annealer.h"
#include "core/search/population.h"
#include "core/search/referee.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <future>
#include <numeric>

namespace leeway::search {
namespace {

/// The threads meet this often at least, to have their plans checked and shown.
constexpr double longestEpochSeconds = 0.1;
constexpr double mostEpochSteps = 40'000;

class Search {
public:
    Search(const Problem& problem, const Settings& settings, const model::Budget& budget,
           const Control<Solution>& control)
        : problem_(problem),
          budget_(budget),
          control_(control),
          goal_{problem.network.instance().deadline + settings.epsilon, settings.gamma.value_or(0),
                settings.p},
          referee_(problem, goal_, settings),
          population_(problem.network.instance()) {
        for (int thread = 0; thread < model::threadCount(settings); ++thread) {
            annealers_.emplace_back(problem, referee_.risk(), model::streamSeed(settings.seed, thread),
                                    referee_.checked());
        }
    }

    Solution run() {
        if (annealers_.front().hasStops()) {
            makeFirstPlans();
            probe();
            const int rounds = plannedRounds();
            const double begin = share_;
            const double end = TUNE(END, 0.96);
            for (int round = 0; round < rounds && !isOver(); ++round) {
                const bool fresh = round < std::max(1.0, TUNE(FRESH, 0.3) * rounds);
                beginRuns([&](Annealer& annealer) {
                    if (rounds == 1 && TUNE(KEEP, 1)) {
                        return bestVisits();
                    }
                    return fresh || population_.members().empty() ? Visits{}
                                                                  : population_.recombine(annealer.random());
                });
                finishRuns({fresh ? TUNE(T0, 0.6) : TUNE(TX, 0.3), TUNE(T1, 0.03)},
                           std::lerp(begin, end, (round + 1.0) / rounds), rounds == 1);
            }
            beginRuns([&](Annealer&) { return bestVisits(); });
            finishRuns({TUNE(TQ0, 0.1), TUNE(TQ1, 0.005)}, 1, false);
            referee_.conclude(budget_, control_.stop);
        }
        return solution();
    }

private:
    [[nodiscard]] Solution solution() const { return {.elite = referee_.elite(), .iterations = steps_}; }
    [[nodiscard]] bool isOver() const { return control_.stop.stop_requested() || budget_.spent(steps_) >= 1; }
    [[nodiscard]] Visits bestVisits() const {
        return population_.members().empty() ? annealers_.front().current()
                                             : population_.members().front().visits;
    }

    template <class Work>
    void onAllThreads(const Work& work) {
        std::vector<std::future<void>> others;
        for (int thread = 1; thread < std::ssize(annealers_); ++thread) {
            others.push_back(std::async(std::launch::async, work, thread));
        }
        work(0);
        for (std::future<void>& other : others) {
            other.get();
        }
    }

    [[nodiscard]] Visits usableVisits(const std::vector<Path>& paths) const {
        Visits visits = paths;
        for (std::vector<int>& route : visits) {
            std::erase_if(route, [&](int stop) { return !annealers_.front().canVisit(stop); });
        }
        return visits;
    }

    void makeFirstPlans() {
        const auto starts = std::max(std::ssize(control_.warmStarts), std::ssize(annealers_));
        for (int first = 0; first < starts && (first == 0 || !isOver());
             first += static_cast<int>(annealers_.size())) {
            onAllThreads([&](int thread) {
                const bool warm = first + thread < std::ssize(control_.warmStarts);
                annealers_[thread].begin(warm ? usableVisits(control_.warmStarts[first + thread]) : Visits{});
            });
            collectBest();
        }
        review(0);
    }

    /// A short run from the best plan so far: it gives a good plan early, and shows how quick a step is.
    void probe() {
        beginRuns([&](Annealer&) { return bestVisits(); });
        const double before = budget_.elapsed();
        const double usualStepSeconds = 3e-6;
        const double wanted = 40.0 * sizeOfPlans();
        const double total = budget_.iterations() ? static_cast<double>(*budget_.iterations()) /
                                                        static_cast<double>(annealers_.size())
                                                  : *budget_.seconds() / usualStepSeconds;
        finishRuns({TUNE(TP, 0.2), 0.02}, std::min(TUNE(PROBE, 0.1), wanted / total), false);
        const double perThread = static_cast<double>(steps_) / static_cast<double>(annealers_.size());
        stepsPerThread_ = budget_.iterations() || TUNE(FIXED, 0)
                              ? total
                              : perThread * *budget_.seconds() / (budget_.elapsed() - before);
        if (budget_.iterations() && budget_.seconds()) {
            stepsPerThread_ = std::min(total, perThread * *budget_.seconds() / (budget_.elapsed() - before));
        }
    }

    [[nodiscard]] double sizeOfPlans() const {
        double visits = 10;
        for (const std::vector<int>& route : bestVisits()) {
            visits += static_cast<double>(route.size());
        }
        return visits;
    }

    [[nodiscard]] int plannedRounds() const {
        const double wanted = TUNE(RUN, 150) * sizeOfPlans() * std::pow(sizeOfPlans() / 60, TUNE(RUNEXP, 1));
        const double rounds = stepsPerThread_ / wanted;
        // With ample budget, runs grow in length as well as in number.
        return std::max(1, static_cast<int>(rounds > 30 ? std::sqrt(30 * rounds) : rounds));
    }

    template <class Start>
    void beginRuns(const Start& start) {
        starts_.clear();
        for (Annealer& annealer : annealers_) {
            starts_.push_back(start(annealer));
        }
    }

    /// Anneals on all threads until the budget's share `until`. With `together`, all go on from the best of
    /// them each time they meet.
    void finishRuns(Cooling cooling, double until, bool together) {
        const double from = share_;
        const double span = until - from;
        const double wanted = budget_.seconds() ? span * *budget_.seconds() / longestEpochSeconds
                                                : span * static_cast<double>(*budget_.iterations()) /
                                                      static_cast<double>(annealers_.size()) / mostEpochSteps;
        const double epochs = std::max(1.0, std::ceil(wanted));
        for (std::int64_t epoch = 0; static_cast<double>(epoch) < epochs && !isOver(); ++epoch) {
            const double begin = static_cast<double>(epoch) / epochs;
            const double end = begin + 1 / epochs;
            share_ = from + span * end;
            annealEpoch({cooling.at(begin), cooling.at(end)});
            if (together && TUNE(SYNC, 1) && end < 1) {
                followLeader();
            }
        }
        collectBest();
    }

    void annealEpoch(Cooling cooling) {
        const auto threads = std::ssize(annealers_);
        // The last checks come out of the budget too.
        const double until = budget_.seconds()
                                 ? share_ * std::max(0.5 * *budget_.seconds(),
                                                     *budget_.seconds() - 2.5 * referee_.secondsPerCheck())
                                 : 0;
        const std::int64_t quota =
            budget_.iterations() ? std::llround(share_ * static_cast<double>(*budget_.iterations())) - steps_
                                 : 0;
        std::vector<std::int64_t> steps(threads);
        onAllThreads([&](int thread) {
            Annealer& annealer = annealers_[thread];
            annealer.adopt(referee_.risk());
            if (!starts_.empty()) {
                annealer.begin(starts_[thread]);
            }
            const std::int64_t own = (quota + thread) / threads;
            const double seconds = until - budget_.elapsed();
            if ((!budget_.iterations() || own > 0) && (!budget_.seconds() || seconds > 0)) {
                const model::Budget budget(budget_.seconds() ? std::optional(seconds) : std::nullopt,
                                           budget_.iterations() ? std::optional(own) : std::nullopt);
                steps[thread] = annealer.anneal(cooling, budget, control_.stop);
            }
        });
        starts_.clear();
        const std::int64_t made = std::accumulate(steps.begin(), steps.end(), std::int64_t{0});
        steps_ += made;
        review(made / threads);
    }

    void followLeader() {
        const Annealer& judge = annealers_.front();
        const auto leader = std::ranges::max_element(
            annealers_, {}, [&](const Annealer& annealer) { return annealer.objective(judge); });
        const Visits visits = leader->current();
        for (Annealer& annealer : annealers_) {
            annealer.moveTo(visits);
        }
    }

    void collectBest() {
        for (Annealer& annealer : annealers_) {
            referee_.submit(annealer.takeShortlist());
            if (annealer.best()) {
                population_.add(*annealer.best());
            }
        }
    }

    void review(std::int64_t steps) {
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

    const Problem& problem_;
    const model::Budget& budget_;
    const Control<Solution>& control_;
    Goal goal_;
    Referee referee_;
    Population population_;
    std::deque<Annealer> annealers_;
    /// Where each thread's next run starts; empty while runs are under way.
    std::vector<Visits> starts_;
    std::int64_t steps_ = 0;
    double stepsPerThread_ = 0;
    /// The share of the budget that has been handed out.
    double share_ = 0;
};

}  // namespace

Solution run(const Problem& problem, const Settings& settings, const model::Budget& budget,
             const Control<Solution>& control) {
    return Search(problem, settings, budget, control).run();
}

}  // namespace leeway::search
