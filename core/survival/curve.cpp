#include "core/survival/curve.h"

#include "core/survival/kaplan_meier.h"

#include <algorithm>
#include <cmath>

namespace leeway::estimation {
namespace {

Curve turnbullCurve(const Sample& sample, const std::stop_token& stop) {
    Curve curve{.masses = turnbull(sample.tallies, stop), .isTurnbull = true};
    const auto addStep = [&](double time, double beyond) {
        const double share = (1 - sample.zeroShare()) * beyond;
        curve.steps.push_back({time, share, share, share});
    };
    if (sample.zeros > 0) {
        addStep(0, 1);
    }
    for (const Mass& mass : curve.masses) {
        if (std::isfinite(mass.high)) {
            addStep(mass.high, mass.beyond);
        }
    }
    return curve;
}

Curve kaplanMeierCurve(const Sample& sample) {
    std::vector<Tally> tallies = sample.tallies;
    if (sample.zeros > 0) {
        tallies.insert(tallies.begin(), {0, 0, sample.zeros});
    }
    Curve curve{.steps = kaplanMeier(tallies)};
    for (const SurvivalStep& step : curve.steps) {
        if (step.time > 0) {
            curve.masses.push_back({step.time, step.time, step.survival / (1 - sample.zeroShare())});
        }
    }
    if (tallies.back().isRightCensored()) {
        curve.masses.push_back({tallies.back().low, tallies.back().high, 0});
    }
    return curve;
}

}  // namespace

Curve curveOf(const Sample& sample, const std::stop_token& stop) {
    const bool hasIntervals = std::ranges::any_of(
        sample.tallies, [](const Tally& tally) { return !tally.isExact() && !tally.isRightCensored(); });
    return hasIntervals ? turnbullCurve(sample, stop) : kaplanMeierCurve(sample);
}

Misfit misfitOf(const DelayLaw& law, const Sample& sample, const Curve& curve) {
    constexpr double resolution = 1e-4;
    // Gaps below this matter little to a plan, however many rows show them.
    constexpr double harmlessGap = 0.05;
    // In units of 1/√rows. A true family with fitted parameters passes it less than once in a hundred times.
    constexpr double chanceGap = 1.2;

    const double positiveShare = 1 - sample.zeroShare();
    Misfit misfit;
    auto passed = sample.tallies.begin();
    double atRisk = sample.positives;
    double lastCompared = 2;
    for (std::size_t i = 0; i < curve.masses.size(); ++i) {
        const Mass& mass = curve.masses[i];
        const double before = i == 0 ? 1 : curve.masses[i - 1].beyond;
        if (lastCompared - mass.beyond < resolution) {
            continue;
        }
        lastCompared = mass.beyond;
        const double gapBefore = survival(law, mass.low) / positiveShare - before;
        const double gapAfter =
            std::isinf(mass.high) ? 0 : survival(law, mass.high) / positiveShare - mass.beyond;
        const double gap = std::max(std::abs(gapBefore), std::abs(gapAfter));
        misfit.distance = std::max(misfit.distance, gap * positiveShare);

        // Censoring leaves few rows to judge the tail by; a smooth curve can only cross the middle of a step.
        for (; passed != sample.tallies.end() && passed->low < mass.low; ++passed) {
            atRisk -= passed->count;
        }
        const double allowed = std::max(harmlessGap, chanceGap * std::sqrt(before / std::max(1.0, atRisk)));
        misfit.isSerious |= (mass.low == mass.high ? std::abs(gapBefore + gapAfter) / 2 : gap) > allowed;
    }
    return misfit;
}

}  // namespace leeway::estimation
