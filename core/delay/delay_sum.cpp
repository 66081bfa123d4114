#include "core/delay/delay_sum.h"

#include "core/delay/convolver.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <numeric>
#include <utility>

namespace leeway::delay {
namespace {

/// Damping over the transform's period. Mass that wraps around comes back smaller by e^-22, and rounding
/// errors grow by e^11.
constexpr double damping = 22;
constexpr int mostPoints = 1 << 16;

/// A sum of non-negative terms falls t below its mean with a chance under exp(-t² / 2 Σ E[X²]).
constexpr double negligibleBelow = 6;
constexpr double windowBelow = 7.5;

void multiplyByPower(std::vector<Complex>& product, std::vector<Complex>& base, int exponent) {
    // Squaring ever smaller numbers would end in slow denormals.
    const auto flushed = [](Complex value) {
        return std::abs(value.real()) + std::abs(value.imag()) < 1e-100 ? Complex() : value;
    };
    for (; exponent > 0; exponent /= 2) {
        for (std::size_t i = 0; i < product.size(); ++i) {
            if (exponent % 2 == 1) {
                product[i] = flushed(multiply(product[i], base[i]));
            }
            if (exponent > 1) {
                base[i] = flushed(multiply(base[i], base[i]));
            }
        }
    }
}

/// A law's index, and a leg's weight.
using Weight = std::pair<int, double>;

/// Gives the run two values in place of its own, with the same mean and variance and nearly the same skew.
void condense(std::span<Weight> run) {
    const auto count = static_cast<double>(run.size());
    const double mean = std::transform_reduce(run.begin(), run.end(), 0.0, std::plus(),
                                              [](Weight one) { return one.second; }) /
                        count;
    double variance = 0;
    double third = 0;
    for (const auto& [law, weight] : run) {
        variance += (weight - mean) * (weight - mean) / count;
        third += (weight - mean) * (weight - mean) * (weight - mean) / count;
    }
    if (run.size() <= 2 || variance <= 1e-12 * mean * mean) {
        return;
    }
    const double skew = third / (variance * std::sqrt(variance));
    const double lighter =
        std::clamp(std::round(count * (1 + skew / std::sqrt(4 + skew * skew)) / 2), 1.0, count - 1);
    const double low = mean - std::sqrt(variance * (count - lighter) / lighter);
    const double high = mean + std::sqrt(variance * lighter / (count - lighter));
    for (std::size_t i = 0; low > 0 && i < run.size(); ++i) {
        run[i].second = static_cast<double>(i) < lighter ? low : high;
    }
}

/// Each distinct weight costs a transform, so a long route keeps few: two of those within 20% of each other,
/// or within a small part of the typical weight. The weights must be sorted.
void condenseRuns(std::span<Weight> weights) {
    for (std::size_t begin = 0, end = 0; begin < weights.size(); begin = end) {
        double square = 0;
        for (; end < weights.size() && weights[end].first == weights[begin].first; ++end) {
            square += weights[end].second * weights[end].second;
        }
        const double slight = 0.3 * std::sqrt(square / static_cast<double>(end - begin));
        for (std::size_t first = begin, last = begin; first < end; first = last) {
            const double lightest = weights[first].second;
            while (last < end && weights[last].second <= lightest + std::max(0.2 * lightest, slight)) {
                ++last;
            }
            condense(weights.subspan(first, last - first));
        }
    }
}

}  // namespace

DelaySum::DelaySum(std::span<const Leg> legs, Factor factor) {
    std::vector<const LawTable*> laws;
    std::vector<Weight> weights;
    for (const Leg& leg : legs) {
        if (leg.law == nullptr) {
            continue;
        }
        const auto index = static_cast<int>(std::ranges::find(laws, leg.law) - laws.begin());
        if (index == std::ssize(laws)) {
            laws.push_back(leg.law);
            laws_.emplace_back(*leg.law, leg.isService ? Factor{} : factor);
        }
        weights.emplace_back(index, leg.weight);
    }
    std::ranges::sort(weights);
    legs_ = static_cast<int>(weights.size());
    if (legs_ > 40) {
        condenseRuns(weights);
        std::ranges::sort(weights);
    }

    // Giving weights within 2% their mean keeps the total's mean, and its variance to 1e-4.
    const double likeness = legs_ > 16 ? 1.02 : 1;
    double square = 0;
    for (std::size_t first = 0, last = 0; first < weights.size(); first = last) {
        const auto [index, lightest] = weights[first];
        double total = 0;
        for (; last < weights.size() && weights[last] <= std::pair(index, lightest * likeness); ++last) {
            total += weights[last].second;
        }
        const auto count = static_cast<int>(last - first);
        groups_.push_back({index, total / count, count});
        const ConditionalLaw& law = laws_[index];
        minimum_ += total * law.minimum();
        maximum_ += total * (law.minimum() + law.maximum());
        mean_ += total * (law.minimum() + law.mean());
        square += total * total / count * law.meanSquare();
    }
    rootMeanSquare_ = std::sqrt(square);
}

double DelaySum::lowest() const {
    return std::max(minimum_, mean_ - negligibleBelow * rootMeanSquare_);
}

GridDistribution DelaySum::distribution(double limit, int points) const {
    // The grid starts at minimum_; only its last `points` points, whose last cell ends at the limit, matter.
    const double window = limit - std::max(minimum_, mean_ - windowBelow * rootMeanSquare_);
    const auto skipped = static_cast<int>((limit - minimum_ - window) / window * (points - 0.5));
    const double step = (limit - minimum_) / (skipped + points - 0.5);
    const int period = 2 * points;
    const double rate = damping / period;

    Convolver convolver(points);
    std::vector<Complex> product(points + 1, 1.0);
    std::vector<double> masses;
    std::vector<double> damped(period);
    double logScale = rate * skipped;
    for (const Group& group : groups_) {
        laws_[group.law].discretise(step / group.weight, std::min(skipped + points, 8 * period), masses);
        std::ranges::fill(damped, 0.0);
        const double decay = std::exp(-rate);
        double weight = 1;
        for (std::size_t i = 0; i < masses.size(); ++i, weight *= decay) {
            damped[i & (period - 1)] += masses[i] * weight;
        }
        Convolver::Spectrum spectrum = convolver.spectrumOf(damped);
        const double total = std::max(spectrum[0].real(), 1e-200);
        for (Complex& term : spectrum) {
            term *= 1 / total;
        }
        logScale += group.count * std::log(total);
        multiplyByPower(product, spectrum, group.count);
    }

    product.resize(period);
    for (int i = 1; i < points; ++i) {
        product[period - i] = std::conj(product[i]);
    }
    std::vector<Complex> sum(period);
    kissfft<double>(period, true).transform(product.data(), sum.data());

    GridDistribution result{minimum_ + (skipped + 0.5) * step, step, std::vector<double>(points)};
    const double growth = std::exp(rate);
    double scale = std::exp(logScale) / period;
    double cumulative = 0;
    for (int i = 0; i < points; ++i, scale *= growth) {
        cumulative += sum[(skipped + i) & (period - 1)].real() * scale;
        result.cumulative[i] = cumulative;
    }
    return result;
}

double DelaySum::within(double slack, double relativeError, double floor) const {
    if (slack + model::timeTolerance >= maximum_) {
        return 1;
    }
    if (slack + model::timeTolerance < lowest()) {
        return 0;
    }
    if (slack <= minimum_) {
        double chance = 1;
        for (const Group& group : groups_) {
            chance *= std::pow(laws_[group.law].chanceOfZero(), group.count);
        }
        return chance;
    }
    // The error falls with the square of the step, so two grids give both an estimate of it and a correction.
    auto points =
        static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::max(128.0, 24 * std::sqrt(legs_)))));
    double coarse = distribution(slack, points).cumulative.back();
    while (true) {
        points *= 2;
        const double fine = distribution(slack, points).cumulative.back();
        const double correction = (fine - coarse) / 3;
        const double late = std::min(0.05, std::max(1 - fine, floor));
        if (std::abs(correction) <= relativeError * late || points >= mostPoints) {
            // What is left below 1e-9 is rounding; a certain route should read as certain.
            const double chance = fine + correction;
            return chance > 1 - 1e-9 ? 1 : std::max(0.0, chance);
        }
        coarse = fine;
    }
}

}  // namespace leeway::delay
