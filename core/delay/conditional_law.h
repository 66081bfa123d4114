#pragma once

#include "core/delay/law_table.h"

#include <vector>

namespace leeway::delay {

/// A day's value of the factor that the legs of a zone share. With no correlation it has no effect.
struct Factor {
    double correlation = 0;
    double score = 0;
};

/// A law given the shared factor, measured from its smallest value, ready to be put on a grid.
class ConditionalLaw {
public:
    ConditionalLaw(const LawTable& law, Factor factor);

    [[nodiscard]] double minimum() const { return minimum_; }
    /// These five describe X - minimum().
    [[nodiscard]] double maximum() const { return values_.back(); }
    [[nodiscard]] double chanceOfZero() const;
    /// The chance of at most `limit`, which is not negative.
    [[nodiscard]] double within(double limit) const;
    [[nodiscard]] double mean() const { return areas_.back(); }
    [[nodiscard]] double meanSquare() const { return meanSquare_; }

    /// The masses at 0, step, 2 step, …, at most `count` of them. Mass between two points is shared between
    /// them so that the mean is kept, which stays right for a delay much smaller than the step.
    void discretise(double step, int count, std::vector<double>& masses) const;

private:
    double minimum_ = 0;
    double meanSquare_ = 0;
    std::vector<double> values_;
    std::vector<double> tails_;
    /// The integral of the tail from 0 to each value.
    std::vector<double> areas_;
};

}  // namespace leeway::delay
