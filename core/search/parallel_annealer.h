#pragma once

#include <leeway/study.h>

#include "core/search/annealer.h"
#include "core/search/population.h"
#include "core/search/verifier.h"

#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

namespace leeway::search {

/// One annealer a thread, working in epochs. Between epochs, and only then, they share plans and have them
/// checked; so with a budget of iterations, the result does not depend on how the threads are scheduled.
class ParallelAnnealer {
public:
    /// The arguments must outlive it.
    ParallelAnnealer(const SearchSpace& space, const Settings& settings, const model::Budget& budget,
                     const Control<Solution>& control);

    /// Completes the warm starts, or else builds plans from nothing, and has the best checked.
    void makeFirstPlans();
    /// One run on each thread, each from a plan that `start` gives, until the budget's share `until` is
    /// spent.
    void run(const std::function<Tours(model::Random&)>& start, Cooling cooling, double until);
    /// Completes and checks a plan that was found otherwise, by work that is worth `steps`.
    void offer(const Tours& tours, std::int64_t steps);
    /// As Annealer::focus, on the best plan.
    void focus(double ceiling);
    /// From now on, runs keep the routes that they meet.
    void poolRoutes();
    /// Of those routes, a plan that beats the population's best; or none.
    [[nodiscard]] Tours packRoutes(std::int64_t tries);
    /// Makes the last checks.
    Solution finish();

    [[nodiscard]] bool hasStops() const { return annealers_.front().hasStops(); }
    [[nodiscard]] std::vector<double> rewards() const { return annealers_.front().rewards(); }
    /// The share of the budget that is used up, after `pending` more steps; 1 once a stop is requested.
    [[nodiscard]] double spent(std::int64_t pending = 0) const {
        return control_.stop.stop_requested() ? 1 : budget_.spent(steps_ + pending);
    }
    [[nodiscard]] bool isOver() const { return spent() >= 1; }
    [[nodiscard]] const SearchState& state() const { return annealers_.front().state(); }
    [[nodiscard]] int threads() const { return static_cast<int>(annealers_.size()); }
    [[nodiscard]] std::int64_t steps() const { return steps_; }
    /// A thread's steps in a second of annealing; unset until there have been enough to tell.
    [[nodiscard]] std::optional<double> pace() const;
    [[nodiscard]] const Population& population() const { return population_; }
    /// The best plan of any run, or, if none was valid, where the first thread stands.
    [[nodiscard]] Tours bestTours() const;

private:
    void runEpoch(const std::vector<Tours>& starts, Cooling cooling);
    void collect();
    [[nodiscard]] bool isStillImproving() const;
    void review(std::int64_t steps);
    [[nodiscard]] Solution solution() const { return {.elite = verifier_.elite(), .iterations = steps_}; }

    const model::Budget& budget_;
    const Control<Solution>& control_;
    Verifier verifier_;
    Population population_;
    RoutePool pool_;
    std::vector<Tours> warmStarts_;
    std::deque<Annealer> annealers_;
    std::int64_t steps_ = 0;
    std::int64_t annealedSteps_ = 0;
    double annealedSeconds_ = 0;
    /// The steps made and the expected reward, at each gain of the best checked plan.
    std::vector<std::pair<std::int64_t, double>> progress_;
    /// The share of the budget that has been handed out.
    double share_ = 0;
};

}  // namespace leeway::search
