#pragma once

#include <leeway/settings.h>

#include "core/survival/sample.h"

#include <span>
#include <vector>

namespace leeway::estimation {

/// A family's parameters as the place and the width of log X. In these, the three likelihoods are close to
/// round, and a change of time unit is a mere shift.
struct LogShape {
    double location = 0;
    double spread = 1;
};

DelayLaw lawOf(Family family, LogShape shape);

/// The censored log-likelihood of positive delays.
class Likelihood {
public:
    /// Takes every stride-th tally.
    explicit Likelihood(std::span<const Tally> tallies, std::size_t stride = 1);

    /// Minus infinity or NaN where the law cannot have produced the rows.
    [[nodiscard]] double operator()(Family family, LogShape shape) const;
    [[nodiscard]] double rows() const { return rows_; }
    /// The mean and the deviation of the logarithms, with a typical value for each censored row.
    [[nodiscard]] LogShape firstGuess() const;

private:
    template <class Law>
    [[nodiscard]] double sum(const Law& law) const;

    /// The tallies with the logarithms of their bounds.
    std::vector<Tally> logs_;
    double rows_ = 0;
};

}  // namespace leeway::estimation
