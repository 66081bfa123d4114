#pragma once

#include "core/search/moves/refill.h"
#include "core/search/search_state.h"

#include <vector>

namespace leeway::search {

/// Puts the moves together into changes of a state's plan.
class Stepper {
public:
    explicit Stepper(SearchState& state) : state_(state), refill_(state) {}

    /// Ruins the plan near a random stop and rebuilds it there. Leaves the change open.
    void ruinAndRebuild();
    /// Shortens the routes around the legs that the open change made.
    void polish();
    /// Adds the required stops, drops others until no route overruns, fills what room is left, and commits.
    void complete();

private:
    /// Sometimes makes a change that a refill would not. Returns whether a removal should follow.
    bool disturb(int seed);
    void forceCluster(int seed);
    void finishStep();
    /// Round each unvisited stop in turn, inserts those that fit and pay for their time.
    void fill(std::span<const int> order, int neighbours, double timePrice);

    SearchState& state_;
    Refill refill_;
    std::vector<int> unsettled_;
};

}  // namespace leeway::search
