#include "core/study/sweeper.h"

#include <leeway/error.h>

#include <leeway/internal/limits.h>
#include <leeway/internal/plan_order.h>
#include "core/study/unmet.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>

namespace leeway {
namespace study {

Settings withValue(Settings settings, Axis axis, double value) {
    if (axis == Axis::Gamma) {
        settings.gamma = value;
    } else if (axis == Axis::ServiceLevel) {
        settings.serviceLevel = value;
    } else {
        (axis == Axis::Epsilon ? settings.epsilon : settings.p) = value;
    }
    return settings;
}

Sweeper::Sweeper(Planner& planner, Planner& searcher, Settings settings, Axis over,
                 const std::vector<double>& values)
    : searcher_(searcher),
      settings_(std::move(settings)),
      checker_(planner.delays(), settings_.p, settings_.seed),
      searchChecker_(searcher.delays(), settings_.p, settings_.seed),
      sweep_{over, {}},
      ranked_(values.size()),
      found_(values.size()) {
    for (const double value : values) {
        sweep_.points.push_back({value, std::nullopt});
    }
    std::iota(ranked_.begin(), ranked_.end(), 0);
    std::ranges::stable_sort(ranked_, {}, [&](int point) {
        return over == Axis::Gamma || over == Axis::ServiceLevel ? -values[point] : values[point];
    });
    settings_.eliteSize = 1;
    if (over == Axis::Gamma) {
        settings_.delay = searcher.delays().model();
    }
}

std::vector<int> Sweeper::passOrder() const {
    std::vector<int> order(ranked_.size());
    std::iota(order.begin(), order.end(), 0);
    if (passes_ == 0) {
        // Both ends, then ever finer halvings.
        const auto coarseness = [&](int rank) {
            return rank + 1 == std::ssize(order) ? 31 : std::countr_zero(static_cast<unsigned>(rank));
        };
        std::ranges::stable_sort(order, std::greater(), coarseness);
    } else if (passes_ % 2 == 1) {
        std::ranges::reverse(order);
    }
    return order;
}

std::vector<Plan> Sweeper::warmPlansFor(int rank) const {
    std::vector<Plan> starts;
    const auto addFirstFrom = [&](int from, int direction) {
        for (; from >= 0 && from < std::ssize(found_); from += direction) {
            const auto isKnown = [&](const Plan& start) { return model::drivesAlike(start, *found_[from]); };
            if (found_[from] && std::ranges::none_of(starts, isKnown)) {
                starts.push_back(*found_[from]);
                return;
            }
        }
    };
    addFirstFrom(rank, -1);
    addFirstFrom(rank + 1, 1);
    addFirstFrom(rank - 1, -1);
    return starts;
}

Plan Sweeper::underDelays(const Plan& found) {
    // Neighbours often share a plan, and a check by simulation is slow.
    for (const SweepPoint& point : sweep_.points) {
        if (point.plan && model::drivesAlike(*point.plan, found)) {
            return *point.plan;
        }
    }
    return checker_.check(found.routes, settings_.epsilon);
}

bool Sweeper::take(int rank, const Plan& found) {
    if (found_[rank] && !model::isBetter(found, *found_[rank])) {
        return false;
    }
    found_[rank] = found;
    sweep_.points[ranked_[rank]].plan = sweep_.over == Axis::Gamma ? underDelays(found) : found;
    return true;
}

bool Sweeper::passOn(int rank) {
    bool changed = false;
    for (int looser = rank + 1; looser < std::ssize(found_); ++looser) {
        if (!found_[looser]) {
            continue;
        }
        Plan plan = *found_[rank];
        // Locks may have made it break p, where a plan for the looser p need not.
        if (sweep_.over == Axis::P && !model::meets(plan, sweep_.points[ranked_[looser]].value)) {
            continue;
        }
        if (sweep_.over == Axis::Epsilon && plan.reward > found_[looser]->expectedReward) {
            const Plan rechecked = searchChecker_.check(plan.routes, sweep_.points[ranked_[looser]].value);
            plan = model::meets(rechecked, settings_.p) ? rechecked : *found_[looser];
        } else if (sweep_.over == Axis::Epsilon) {
            break;
        }
        if (!take(looser, plan)) {
            break;
        }
        changed = true;
    }
    return changed;
}

int Sweeper::rankOf(double value) const {
    return static_cast<int>(
        std::ranges::find(ranked_, value, [&](int point) { return sweep_.points[point].value; }) -
        ranked_.begin());
}

bool Sweeper::offer(const Plan& plan, double value) {
    const int rank = rankOf(value);
    if (!take(rank, plan)) {
        return false;
    }
    passOn(rank);
    return true;
}

void Sweeper::pass(const model::Budget& budget, const Control<Sweep>& control) {
    const std::vector<int> order = passOrder();
    const auto count = static_cast<double>(order.size());
    double done = 0;
    for (const int rank : order) {
        if (control.stop.stop_requested()) {
            break;
        }
        // Where checks are slow, a pass may use up the time of the next; a point that has a plan then keeps
        // it.
        const bool isLate = budget.seconds() && budget.elapsed() > *budget.seconds() * (done + 1) / count;
        const Settings settings = withValue(settings_, sweep_.over, sweep_.points[ranked_[rank]].value);
        if (!(isLate && found_[rank]) && !provablyUnmet(searcher_, settings)) {
            Control<Solution> inner{.stop = control.stop, .warmPlans = warmPlansFor(rank)};
            if (inner.warmPlans.empty()) {
                inner.warmStarts = control.warmStarts;
                inner.warmPlans = control.warmPlans;
            }
            const Solution solution =
                searcher_.find(settings, budget.slice(done / count, (done + 1) / count), inner);
            if (!solution.elite.empty() && take(rank, solution.plan)) {
                // A stricter point's plan may still be the better one here.
                for (int stricter = rank - 1; stricter >= 0; --stricter) {
                    if (found_[stricter]) {
                        passOn(stricter);
                        break;
                    }
                }
                passOn(rank);
                if (control.onResult) {
                    control.onResult(sweep_);
                }
            }
        }
        if (control.onProgress) {
            control.onProgress((done + 1) / count);
        }
        ++done;
    }
    ++passes_;
}

}  // namespace study

Sweep sweep(const Instance& instance, const Settings& settings, Axis over, const std::vector<double>& values,
            const Control<Sweep>& control) {
    const model::Budget budget(instance, settings);
    validate(instance);
    validate(settings);
    if (values.empty() || values.size() > limits::sweepPoints) {
        throw InputError(
            fmt::format("a sweep takes between 1 and {} values, not {}", limits::sweepPoints, values.size()));
    }
    for (const double value : values) {
        validate(study::withValue(settings, over, value));
    }
    const double epsilon = over == Axis::Epsilon ? std::ranges::max(values) : settings.epsilon;
    study::Planner planner(instance, settings.delay, epsilon);
    study::Planner certain(instance, {.law = std::nullopt}, epsilon);
    study::Sweeper sweeper(planner, over == Axis::Gamma ? certain : planner, settings, over, values);

    constexpr std::array shares{0.0, 0.1, 0.6, 1.0};
    for (std::size_t pass = 1; pass < shares.size(); ++pass) {
        Control<Sweep> inner = control;
        if (control.onProgress) {
            inner.onProgress = [&](double share) {
                control.onProgress(std::lerp(shares[pass - 1], shares[pass], share));
            };
        }
        sweeper.pass(budget.slice(shares[pass - 1], shares[pass]), inner);
    }
    return sweeper.result();
}

}  // namespace leeway
