#pragma once

#include "core/delay/law_table.h"

#include <array>
#include <vector>

namespace leeway::search {

/// Quantiles of the sum of m draws from one law, for any real m >= 1, as (quantile - m × mean) / √m. They are
/// indexed by normal score, on which scale they are close to straight lines, and so interpolate well.
class QuantileTable {
public:
    static constexpr double lowestScore = -3.5;
    static constexpr double highestScore = 5.5;
    static constexpr int columns = 73;
    using Row = std::array<double, columns>;

    /// The quantiles for one m.
    class Curve {
    public:
        Curve(const Row& below, const Row& above, double blend)
            : below_(below), above_(above), blend_(blend) {}

        [[nodiscard]] double at(double score) const;
        /// The inverse of at(), clamped to the table's scores.
        [[nodiscard]] double scoreOf(double value) const;

    private:
        [[nodiscard]] double column(int index) const {
            return below_[index] + blend_ * (above_[index] - below_[index]);
        }

        const Row& below_;
        const Row& above_;
        double blend_;
    };

    explicit QuantileTable(const delay::LawTable& law);

    /// `lumpiness` is 1 / √m.
    [[nodiscard]] Curve curve(double lumpiness) const;
    [[nodiscard]] double mean() const { return mean_; }

private:
    double mean_ = 0;
    std::vector<double> lumpinesses_;
    std::vector<Row> rows_;
};

}  // namespace leeway::search
