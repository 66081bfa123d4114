#include "core/survival/family_fit.h"

#include <leeway/error.h>

#include "core/model/linear/symmetric.h"
#include "core/survival/likelihood.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace leeway::estimation {
namespace {

/// A move of the location, in spreads, and of the spread's logarithm.
struct ShapeStep {
    double location = 0;
    double spread = 0;

    [[nodiscard]] double length() const { return std::hypot(location, spread); }
    [[nodiscard]] ShapeStep times(double factor) const { return {location * factor, spread * factor}; }
    [[nodiscard]] LogShape from(LogShape shape) const {
        return {shape.location + location * shape.spread, shape.spread * std::exp(spread)};
    }
};

struct Estimate {
    LogShape shape;
    double logLikelihood = 0;
};

struct NewtonStep {
    ShapeStep step;
    /// Whether the likelihood clearly bends down in every direction.
    bool isPeaked = false;
};

NewtonStep newtonStep(const Likelihood& likelihood, Family family, const Estimate& at) {
    constexpr double h = 1e-3;
    const auto rise = [&](double location, double spread) {
        return likelihood(family, ShapeStep{location, spread}.from(at.shape)) - at.logLikelihood;
    };
    const double east = rise(h, 0);
    const double west = rise(-h, 0);
    const double north = rise(0, h);
    const double south = rise(0, -h);
    const ShapeStep slope{(east - west) / (2 * h), (north - south) / (2 * h)};
    const double across = -(rise(h, h) - east - north) / (h * h);
    const auto bends = model::eigenPairs(
        std::array{-(east + west) / (h * h), across, across, -(north + south) / (h * h)}, 2);
    // Where the negated Hessian is not positive definite, a shift makes it so.
    const double weakest = bends.back().value;
    const double flat = 1e-3 + 1e-7 * likelihood.rows();
    const double shift = weakest > flat ? 0 : flat + 2 * std::abs(weakest);
    ShapeStep step;
    for (const auto& [bend, axis] : bends) {
        const double along = (axis[0] * slope.location + axis[1] * slope.spread) / (bend + shift);
        step = {step.location + along * axis[0], step.spread + along * axis[1]};
    }
    return {step, shift == 0};
}

/// Newton's method with a line search. Unset if the likelihood has no peak within reach.
std::optional<Estimate> climb(const Likelihood& likelihood, Family family, LogShape start,
                              const std::stop_token& stop) {
    // The error left after a step this short is about its square.
    constexpr double shortStep = 5e-4;
    // A narrower gamma is out of range, and its likelihood mostly round-off.
    const double narrowest = family == Family::Gamma ? 1e-4 : 1e-8;
    const auto estimateAt = [&](LogShape shape) { return Estimate{shape, likelihood(family, shape)}; };
    Estimate at = estimateAt(start);
    // One far outlier can overflow the Weibull's tail under a narrow first guess.
    while (!(at.logLikelihood > -1e3 * likelihood.rows()) && at.shape.spread < 10) {
        at = estimateAt({at.shape.location, 2 * at.shape.spread});
    }
    for (int iteration = 0; iteration < 200 && at.shape.spread > narrowest; ++iteration) {
        throwIfStopped(stop);
        auto [step, isPeaked] = newtonStep(likelihood, family, at);
        if (!std::isfinite(step.length())) {
            return std::nullopt;
        }
        if (isPeaked && step.length() < shortStep) {
            return estimateAt(step.from(at.shape));
        }
        step = step.times(1 / std::max(1.0, step.length()));
        Estimate next = estimateAt(step.from(at.shape));
        while (!(next.logLikelihood > at.logLikelihood)) {
            step = step.times(0.25);
            if (step.length() < 1e-7) {
                return std::nullopt;
            }
            next = estimateAt(step.from(at.shape));
        }
        at = next;
    }
    return std::nullopt;
}

/// Climbs an even selection first where there are many tallies, which leaves few steps to take on them all.
std::optional<Estimate> maximise(Family family, std::span<const Tally> tallies, const std::stop_token& stop) {
    constexpr std::size_t selection = 20'000;
    std::optional<Estimate> rough;
    if (tallies.size() > 3 * selection) {
        const Likelihood selected(tallies, tallies.size() / selection);
        rough = climb(selected, family, selected.firstGuess(), stop);
    }
    const Likelihood likelihood(tallies);
    return climb(likelihood, family, rough ? rough->shape : likelihood.firstGuess(), stop);
}

}  // namespace

std::variant<FamilyFit, FitFailure> fitFamily(Family family, const Sample& sample,
                                              const std::stop_token& stop) {
    const std::optional<Estimate> estimate = maximise(family, sample.tallies, stop);
    if (!estimate) {
        return FitFailure{family, "the fit does not converge, as the rows do not settle both parameters"};
    }
    FamilyFit fit{.law = lawOf(family, estimate->shape),
                  .logLikelihood = estimate->logLikelihood + sample.logJacobian};
    fit.law.zeroShare = sample.zeroShare();
    constexpr int parameters = 2;
    fit.aic = 2 * parameters - 2 * fit.logLikelihood;
    try {
        validate(Settings{.delay = {.law = fit.law}});
    } catch (const InputError& error) {
        return FitFailure{family, "the fit is out of range: " + error.cause()};
    }
    return fit;
}

}  // namespace leeway::estimation
