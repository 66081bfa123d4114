#pragma once

namespace leeway::ui {

/// The smallest of 1, 2 or 5 times a power of ten that is at least `least`, which must be positive.
double roundStep(double least);

/// Likewise for minutes on a clock: a quarter of an hour, two hours.
double clockStep(double least);

/// Evenly spaced round values.
struct Ticks {
    double first = 0;
    double step = 1;
    int steps = 1;

    [[nodiscard]] double at(int index) const { return first + index * step; }
    [[nodiscard]] double last() const { return at(steps); }
};

/// Ticks that cover low to high in at most `mostSteps` steps, or two if it is less.
Ticks ticksCovering(double low, double high, int mostSteps);

}  // namespace leeway::ui
