#pragma once

#include <leeway/history.h>

#include "core/survival/sample.h"
#include "core/survival/turnbull.h"

#include <stop_token>
#include <vector>

namespace leeway::estimation {

/// A sample's non-parametric survival curve: Kaplan-Meier, or Turnbull's where it holds intervals.
struct Curve {
    /// Of all rows, zeros included.
    std::vector<SurvivalStep> steps;
    /// Of the positive delays alone. The last is unbounded if the longest delay is censored.
    std::vector<Mass> masses;
    bool isTurnbull = false;
};

Curve curveOf(const Sample& sample, const std::stop_token& stop);

/// How far a law lies from the curve.
struct Misfit {
    /// The largest gap, to 1e-4. Inside an interval of Turnbull's the curve is unknown, so only its ends
    /// count.
    double distance = 0;
    /// Whether a gap is more than chance, or values rounded to whole units, would explain.
    bool isSerious = false;
};

Misfit misfitOf(const DelayLaw& law, const Sample& sample, const Curve& curve);

}  // namespace leeway::estimation
