#include "ui/style/round_numbers.h"

#include <algorithm>
#include <cmath>

namespace leeway::ui {
namespace {

constexpr double roundingSlack = 1e-9;

}  // namespace

double roundStep(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= least * (1 - roundingSlack)) {
            return factor * power;
        }
    }
    return 10 * power;
}

double clockStep(double least) {
    for (const double step : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720}) {
        if (step >= least) {
            return step;
        }
    }
    return 1440 * roundStep(std::max(1.0, least / 1440));
}

Ticks ticksCovering(double low, double high, int mostSteps) {
    mostSteps = std::max(2, mostSteps);
    const double size = std::max(std::abs(low), std::abs(high));
    if (high - low <= std::max(1e-6 * size, 1e-12)) {
        const double margin = size > 1e-12 ? size / 10 : 1;
        low = low >= 0 ? std::max(0.0, low - margin) : low - margin;
        high += margin;
    }
    for (double step = roundStep((high - low) / mostSteps);; step = roundStep(1.5 * step)) {
        const double first = std::floor(low / step + roundingSlack);
        const int steps = static_cast<int>(std::ceil(high / step - roundingSlack) - first);
        if (steps <= mostSteps) {
            return {first * step, step, steps};
        }
    }
}

}  // namespace leeway::ui
