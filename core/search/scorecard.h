#pragma once

#include "core/search/search_state.h"

#include <utility>
#include <vector>

namespace leeway::search {

/// The ratings of a state's routes and their sum, kept in step with its changes.
class Scorecard {
public:
    explicit Scorecard(const SearchState& state) : state_(state), ratings_(state.plan.routeCount()) {}

    /// Rates every route; the plan must have no open changes.
    void reset();
    /// Rates the routes that changed since the last commit. May be called again after further changes.
    void update();
    void commit();
    void undo() { total_ = committed_; }

    /// Whether the plan has its required stops and, by estimate, stays within `allowance` times the risk
    /// budget.
    [[nodiscard]] bool isValid(double allowance = 1) const {
        return total_.risk < allowance && state_.plan.missingRequired() == 0;
    }
    /// Whether objective() treats the plan as one that still has to be shortened.
    [[nodiscard]] bool overruns() const {
        return total_.overrun > model::timeTolerance && (!isValid() || total_.expected < relaxedWorth());
    }
    /// What annealing maximises: the expected reward, or, where that is less or the plan is not valid, what
    /// it would be after buying back the overrun; less the price of the time used.
    [[nodiscard]] double objective() const {
        return (isValid() ? std::max(total_.expected, relaxedWorth()) : relaxedWorth()) -
               state_.prices.time * total_.paddedTime;
    }
    [[nodiscard]] const Rating& total() const { return total_; }

private:
    [[nodiscard]] double relaxedWorth() const {
        return total_.relaxed - state_.prices.overrun * total_.overrun;
    }

    const SearchState& state_;
    std::vector<Rating> ratings_;
    std::vector<std::pair<int, Rating>> changed_;
    Rating committed_;
    Rating total_;
};

}  // namespace leeway::search
