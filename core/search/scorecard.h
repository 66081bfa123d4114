#pragma once

#include "core/search/workbench.h"

#include <utility>
#include <vector>

namespace leeway::search {

/// The ratings of a workbench's routes and their sum, kept in step with its changes.
class Scorecard {
public:
    explicit Scorecard(const Workbench& bench) : bench_(bench), ratings_(bench.tour.routeCount()) {}

    /// Rates every route; the tour must have no open changes.
    void reset();
    /// Rates the routes that changed since the last commit. May be called again after further changes.
    void update();
    void commit();
    void undo() { total_ = committed_; }

    /// Whether the plan has its required stops and, by estimate, stays within `allowance` times the risk
    /// budget.
    [[nodiscard]] bool isValid(double allowance = 1) const {
        return total_.risk < allowance && bench_.tour.missingRequired() == 0;
    }
    /// Whether objective() treats the plan as one that still has to be shortened.
    [[nodiscard]] bool overruns() const {
        return total_.overrun > model::timeTolerance && (!isValid() || total_.expected < relaxedWorth());
    }
    /// What annealing maximises: the expected reward, or, where that is less or the plan is not valid, what
    /// it would be after buying back the overrun; less the price of the time used.
    [[nodiscard]] double objective() const {
        return (isValid() ? std::max(total_.expected, relaxedWorth()) : relaxedWorth()) -
               bench_.prices.time * total_.load;
    }
    [[nodiscard]] const Rating& total() const { return total_; }

private:
    [[nodiscard]] double relaxedWorth() const {
        return total_.relaxed - bench_.prices.overrun * total_.overrun;
    }

    const Workbench& bench_;
    std::vector<Rating> ratings_;
    std::vector<std::pair<int, Rating>> changed_;
    Rating committed_;
    Rating total_;
};

}  // namespace leeway::search
