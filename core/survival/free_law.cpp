#include "core/survival/free_law.h"

#include "core/survival/curve.h"
#include "core/survival/empirical_law.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace leeway::estimation {

double FreeLaw::cumulative(double value) const {
    return 1 - survival(law, value - least);
}

double FreeLaw::quantile(double probability) const {
    return least + leeway::quantile(law, std::clamp(probability, 1e-9, 1 - 1e-9));
}

double FreeLaw::within(Bounds bounds, double share) const {
    if (bounds.low == bounds.high) {
        return bounds.low;
    }
    return std::clamp(quantile(std::lerp(cumulative(bounds.low), cumulative(bounds.high), share)), bounds.low,
                      bounds.high);
}

FreeLaw FreeLaw::floored(double share) const {
    share = std::min(share, law.knots.back().cumulative / 2);
    const double cut = leeway::quantile(law, share);
    FreeLaw result{
        least + cut,
        {.family = Family::Empirical, .zeroShare = share, .knots = {{}}, .tailMean = law.tailMean}};
    for (const Knot& knot : law.knots) {
        if (knot.time > cut) {
            result.law.knots.push_back(
                {knot.time - cut, std::max(0.0, knot.cumulative - share) / (1 - share)});
        }
    }
    return result;
}

FreeLaw freeLawOf(std::vector<Tally> values, double unit, const std::stop_token& stop) {
    const double least = std::ranges::min(values, {}, &Tally::low).low - unit;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle, {}, &Tally::low);
    // A grid, finest in the middle, lets ties merge, so that a million rows take no longer than a thousand.
    const auto onGrid = [&, centre = middle->low](double value) {
        constexpr double steps = 100;
        const double rounded = std::sinh(std::round(steps * std::asinh((value - centre) / unit)) / steps);
        return std::max(centre + unit * rounded - least, unit / 2);
    };
    Sample sample;
    double longest = 0;
    for (Tally& value : values) {
        // So narrow a range adds under 1% to the variance, and Turnbull's estimate would only be rougher for
        // it.
        if (value.high - value.low < 0.3 * unit) {
            value.low = value.high = (value.low + value.high) / 2;
        }
        value = {onGrid(value.low), onGrid(value.high), value.count};
        longest = std::max(longest, value.isRightCensored() ? value.low : value.high);
        sample.positives += value.count;
    }
    sample.tallies = std::move(values);
    sample.tallies.push_back({longest * (1 + 1e-3), std::numeric_limits<double>::infinity()});
    ++sample.positives;
    mergeTies(sample.tallies);
    return {least, empiricalLaw(curveOf(sample, stop).masses, 0)};
}

}  // namespace leeway::estimation
