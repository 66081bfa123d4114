#pragma once

#include <leeway/study.h>

#include "core/delay/checker.h"
#include "core/study/planner.h"

#include <optional>
#include <vector>

namespace leeway::study {

/// Works out one trade-off in passes. Each point starts from its neighbours' plans, and passes its own on to
/// the points where it is still valid.
class Sweeper {
public:
    /// `planner` has the settings' delays. `searcher` finds the plans: the same, or over gamma one without
    /// delays.
    Sweeper(Planner& planner, Planner& searcher, Settings settings, Axis over,
            const std::vector<double>& values);

    [[nodiscard]] const Sweep& result() const { return sweep_; }
    /// Searches at each point once, within the budget; outwards from one point and inwards in turn.
    void pass(const model::Budget& budget, const Control<Sweep>& control);
    /// Offers a checked plan, the fruit of `steps`, to the point at this value. Returns whether it took it.
    bool offer(const Plan& plan, double value, std::int64_t steps);
    /// The plan of the point at this value, as its search found it.
    [[nodiscard]] const std::optional<Plan>& foundAt(double value) const { return found_[rankOf(value)]; }

private:
    [[nodiscard]] int rankOf(double value) const;
    /// The ranks in the order of this pass, `width` at a time.
    [[nodiscard]] std::vector<std::vector<int>> batches(int width) const;
    void search(std::vector<int> ranks, const model::Budget& budget, const Control<Sweep>& control);
    void markRough(int rank);
    void absorb(int rank, const Solution& solution, const Control<Sweep>& control);
    [[nodiscard]] std::vector<Plan> warmPlansFor(int rank) const;
    /// The figures of a γ point, whose plan was made without delays.
    Plan underDelays(const Plan& found);
    bool take(int rank, const Plan& found);
    bool passOn(int rank);

    Planner& searcher_;
    Settings settings_;
    delay::Checker checker_;
    delay::Checker searchChecker_;
    Sweep sweep_;
    /// The points from the strictest to the loosest, and by that rank, the plans as the searcher rates them.
    std::vector<int> ranked_;
    std::vector<std::optional<Plan>> found_;
    std::vector<std::int64_t> steps_;
    int passes_ = 0;
};

/// The settings with the axis at this value.
Settings withValue(Settings settings, Axis axis, double value);

}  // namespace leeway::study
