#include "core/model/law.h"

#include <leeway/history.h>

#include "core/model/normal.h"

#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace leeway {
namespace {

// Double precision is plenty, and several times quicker than Boost's default of long double.
using PlainDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

double empiricalSurvival(const DelayLaw& law, double x) {
    const auto above = std::ranges::upper_bound(law.knots, x, {}, &Knot::time);
    if (above == law.knots.begin()) {
        return 1;
    }
    const Knot& below = *(above - 1);
    if (above == law.knots.end()) {
        return below.cumulative < 1 ? (1 - below.cumulative) * std::exp((below.time - x) / law.tailMean) : 0;
    }
    return 1 - std::lerp(below.cumulative, above->cumulative, (x - below.time) / (above->time - below.time));
}

double empiricalInverse(const DelayLaw& law, double tail) {
    const auto above =
        std::ranges::partition_point(law.knots, [&](const Knot& knot) { return 1 - knot.cumulative > tail; });
    if (above == law.knots.begin()) {
        return above->time;
    }
    const Knot& below = *(above - 1);
    if (above == law.knots.end()) {
        return below.time + law.tailMean * std::log((1 - below.cumulative) / tail);
    }
    return std::lerp(below.time, above->time,
                     (1 - tail - below.cumulative) / (above->cumulative - below.cumulative));
}

/// E[X] and E[X²], without the point mass at zero.
std::pair<double, double> rawMoments(const DelayLaw& law) {
    const double a = law.first;
    const double b = law.second;
    switch (law.family) {
        case Family::Weibull:
            return {b * std::tgamma(1 + 1 / a), b * b * std::tgamma(1 + 2 / a)};
        case Family::Gamma:
            return {a * b, a * (a + 1) * b * b};
        case Family::Lognormal:
            return {std::exp(a + b * b / 2), std::exp(2 * a + 2 * b * b)};
        case Family::Empirical:
            break;
    }
    const Knot& last = law.knots.back();
    const double tailMean = last.time + law.tailMean;
    double first = (1 - last.cumulative) * tailMean;
    double second = (1 - last.cumulative) * (tailMean * tailMean + law.tailMean * law.tailMean);
    for (std::size_t i = 1; i < law.knots.size(); ++i) {
        const double low = law.knots[i - 1].time;
        const double high = law.knots[i].time;
        const double mass = law.knots[i].cumulative - law.knots[i - 1].cumulative;
        first += mass * (low + high) / 2;
        second += mass * (low * low + low * high + high * high) / 3;
    }
    return {first, second};
}

}  // namespace

double survival(const DelayLaw& law, double x) {
    if (x < 0) {
        return 1;
    }
    if (std::isinf(x)) {
        return 0;
    }
    const double positive = 1 - law.zeroShare;
    if (x == 0) {
        return positive;
    }
    switch (law.family) {
        case Family::Weibull:
            return positive * std::exp(-std::pow(x / law.second, law.first));
        case Family::Gamma:
            return positive * boost::math::gamma_q(law.first, x / law.second, PlainDouble());
        case Family::Lognormal:
            return positive * model::normalTail((std::log(x) - law.first) / law.second);
        case Family::Empirical:
            break;
    }
    return positive * empiricalSurvival(law, x);
}

double quantile(const DelayLaw& law, double probability) {
    return model::inverseSurvival(law, 1 - probability);
}

namespace model {

double normalScore(double tail) {
    return std::numbers::sqrt2 * boost::math::erfc_inv(2 * tail, PlainDouble());
}

double inverseSurvival(const DelayLaw& law, double tail) {
    if (tail >= 1 - law.zeroShare) {
        return 0;
    }
    const double within = std::max(0.0, tail / (1 - law.zeroShare));
    if (law.family == Family::Empirical) {
        return empiricalInverse(law, within);
    }
    if (within == 0) {
        return std::numeric_limits<double>::infinity();
    }
    if (law.family == Family::Weibull) {
        return law.second * std::pow(-std::log(within), 1 / law.first);
    }
    if (law.family == Family::Gamma) {
        return law.second * boost::math::gamma_q_inv(law.first, within, PlainDouble());
    }
    return std::exp(law.first + law.second * normalScore(within));
}

Moments moments(const DelayLaw& law) {
    const auto [first, second] = rawMoments(law);
    const double mean = (1 - law.zeroShare) * first;
    return {mean, std::max(0.0, (1 - law.zeroShare) * second - mean * mean)};
}

}  // namespace model
}  // namespace leeway
