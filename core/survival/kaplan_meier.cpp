#include "core/survival/kaplan_meier.h"

#include <cmath>

namespace leeway::estimation {

std::vector<SurvivalStep> kaplanMeier(std::span<const Tally> tallies) {
    constexpr double z95 = 1.959963984540054;
    double atRisk = 0;
    for (const Tally& tally : tallies) {
        atRisk += tally.count;
    }
    std::vector<SurvivalStep> steps;
    double share = 1;
    double greenwood = 0;
    for (const Tally& tally : tallies) {
        const double survivors = atRisk - tally.count;
        if (tally.isExact() && survivors == 0) {
            steps.push_back({tally.low, 0, 0, 0});
        } else if (tally.isExact()) {
            share *= survivors / atRisk;
            greenwood += tally.count / (atRisk * survivors);
            const double power = std::exp(z95 * std::sqrt(greenwood) / -std::log(share));
            steps.push_back({tally.low, share, std::pow(share, power), std::pow(share, 1 / power)});
        }
        atRisk = survivors;
    }
    return steps;
}

}  // namespace leeway::estimation
