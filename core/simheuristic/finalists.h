#pragma once

#include "core/simheuristic/worker.h"

#include "core/model/budget.h"

#include <vector>

namespace leeway::simheuristic {

/// The plans that may be shown: those of the elite pool that have passed the exact check.
class Finalists {
public:
    Finalists(const Setup& setup, const model::Budget& budget);

    [[nodiscard]] const std::vector<Plan>& plans() const { return passed_.plans(); }

    /// Checks the pool's best plan, if it is new. Returns whether that gave a better plan to show.
    bool admitBest(const model::ElitePool& elite);
    /// The seconds that conclude() will need.
    [[nodiscard]] double secondsToConclude(const model::ElitePool& elite) const;
    /// Checks the rest of the pool, gives each plan its long simulation and drops those that then miss p,
    /// though never all. When time runs out, plans not yet reached are dropped too.
    std::vector<Plan> conclude(const model::ElitePool& elite);

private:
    [[nodiscard]] bool hasTimeFor(double seconds) const;
    [[nodiscard]] double secondsPerSimulation() const;
    void check(const Plan& plan);
    [[nodiscard]] SimulatedFigures simulate(const Plan& plan, int runs, std::uint64_t stream) const;

    const Setup& setup_;
    const model::Budget& budget_;
    delay::Checker checker_;
    model::ElitePool passed_;
    std::vector<std::vector<Path>> checked_;
    double secondsPerCheck_ = 0;
    double secondsPerRun_ = 0;
};

}  // namespace leeway::simheuristic
