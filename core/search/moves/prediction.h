#pragma once

#include "core/search/workbench.h"

#include <cassert>
#include <cmath>

namespace leeway::search {

/// In debug builds, asserts when it goes out of scope that a move saved as much leg load as it predicted.
class Prediction {
public:
#ifdef NDEBUG
    Prediction(const Workbench& /*bench*/, double /*saving*/) {}
#else
    Prediction(const Workbench& bench, double saving)
        : bench_(bench), before_(totalLegLoad()), saving_(saving) {}
    Prediction(const Prediction&) = delete;
    Prediction& operator=(const Prediction&) = delete;
    ~Prediction() {
        assert(std::abs(before_ - totalLegLoad() - saving_) <= 1e-9 * (1 + before_ + std::abs(saving_)));
    }

private:
    [[nodiscard]] double totalLegLoad() const {
        const Tour& tour = bench_.tour;
        double total = 0;
        for (int route = 0; route < tour.routeCount(); ++route) {
            for (int node = tour.head(route); node != tour.tail(route); node = tour[node].next) {
                total += bench_.legLoad(node, tour[node].next);
            }
        }
        return total;
    }

    const Workbench& bench_;
    double before_;
    double saving_;
#endif
};

}  // namespace leeway::search
