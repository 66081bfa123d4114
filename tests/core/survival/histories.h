#pragma once

#include <leeway/history.h>

#include "core/model/random.h"

#include <limits>

namespace leeway::test {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

inline History exactHistory(const std::vector<double>& delays) {
    History history{.name = "trips.csv"};
    for (const double delay : delays) {
        history.rows.push_back({delay, delay});
    }
    return history;
}

inline History drawnHistory(const DelayLaw& law, int rows, std::uint64_t seed) {
    model::Random random(seed);
    std::vector<double> delays(rows);
    for (double& delay : delays) {
        delay = quantile(law, random.unit());
    }
    return exactHistory(delays);
}

/// As if each trip were looked at twice, at times up to `reach` that have nothing to do with its delay.
inline void censor(History& history, double share, double reach, std::uint64_t seed) {
    model::Random random(seed);
    for (Observation& row : history.rows) {
        const double first = random.between(0, reach / 2);
        const double second = first + random.between(0, reach / 2);
        if (random.chance(share)) {
            const double delay = row.low;
            row.low = delay <= first ? 0 : (delay <= second ? first : second);
            row.high = delay <= first ? first : (delay <= second ? second : unbounded);
        }
    }
}

}  // namespace leeway::test
