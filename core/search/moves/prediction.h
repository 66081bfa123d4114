#pragma once

#include "core/search/search_state.h"

#include <cassert>
#include <cmath>

namespace leeway::search {

/// In debug builds, asserts when it goes out of scope that a move saved as much padded time as it predicted.
class Prediction {
public:
#ifdef NDEBUG
    Prediction(const SearchState& /*state*/, double /*saving*/) {}
#else
    Prediction(const SearchState& state, double saving)
        : state_(state), before_(totalPaddedTime()), saving_(saving) {}
    Prediction(const Prediction&) = delete;
    Prediction& operator=(const Prediction&) = delete;
    ~Prediction() {
        assert(std::abs(before_ - totalPaddedTime() - saving_) <= 1e-9 * (1 + before_ + std::abs(saving_)));
    }

private:
    [[nodiscard]] double totalPaddedTime() const {
        const WorkingPlan& plan = state_.plan;
        double total = 0;
        for (int route = 0; route < plan.routeCount(); ++route) {
            for (int node = plan.head(route); node != plan.tail(route); node = plan[node].next) {
                total += state_.padded(node, plan[node].next);
            }
        }
        return total;
    }

    const SearchState& state_;
    double before_;
    double saving_;
#endif
};

}  // namespace leeway::search
