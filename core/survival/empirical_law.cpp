#include "core/survival/empirical_law.h"

#include <algorithm>
#include <cmath>

namespace leeway::estimation {
namespace {

/// How far an outermost mass spreads outwards: a point as far as it spreads inwards, an interval not at all.
double outwardSpread(const Mass& mass, double gapToNeighbour) {
    return mass.low == mass.high ? std::max(gapToNeighbour / 2, mass.low * 1e-6) : 0;
}

std::vector<Knot> spreadKnots(std::span<const Mass> masses) {
    const auto gapAfter = [&](std::size_t i) {
        return i + 1 < masses.size() ? masses[i + 1].low - masses[i].high : 0;
    };
    std::vector<Knot> knots{{std::max(0.0, masses[0].low - outwardSpread(masses[0], gapAfter(0))), 0}};
    for (std::size_t i = 0; i + 1 < masses.size(); ++i) {
        knots.push_back({masses[i].high + gapAfter(i) / 2, 1 - masses[i].beyond});
    }
    const Mass& last = masses.back();
    if (std::isinf(last.high)) {
        knots.push_back({last.low, knots.back().cumulative});
    } else {
        knots.push_back(
            {last.high + outwardSpread(last, masses.size() > 1 ? gapAfter(masses.size() - 2) : 0), 1});
    }
    return knots;
}

/// A few hundred knots at most, closer together in the tail, where the risk is. Times come out rising.
std::vector<Knot> thinnedKnots(const std::vector<Knot>& knots) {
    std::vector<Knot> kept{knots.front()};
    for (std::size_t i = 1; i < knots.size(); ++i) {
        const double allowed = std::min(1.0 / 256, (1 - kept.back().cumulative) / 16);
        if (knots[i].time <= kept.back().time) {
            kept.back().cumulative = knots[i].cumulative;
        } else if (i + 2 >= knots.size() || knots[i + 1].cumulative - kept.back().cumulative > allowed) {
            kept.push_back(knots[i]);
        }
    }
    return kept;
}

/// From the last stretch over which survival halved and fell by 0.1; a shorter one would be mostly noise.
double tailMeanOf(const std::vector<Knot>& knots) {
    const double left = 1 - knots.back().cumulative;
    auto from = knots.end() - 1;
    while (from != knots.begin() && 1 - from->cumulative < std::max(2 * left, left + 0.1)) {
        --from;
    }
    return (knots.back().time - from->time) / std::log((1 - from->cumulative) / left);
}

}  // namespace

DelayLaw empiricalLaw(std::span<const Mass> masses, double zeroShare) {
    DelayLaw law{
        .family = Family::Empirical, .zeroShare = zeroShare, .knots = thinnedKnots(spreadKnots(masses))};
    if (law.knots.back().cumulative < 1) {
        law.tailMean = tailMeanOf(law.knots);
    }
    return law;
}

}  // namespace leeway::estimation
