#pragma once

#include "core/delay/law_table.h"

#include <algorithm>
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
    static constexpr double scoreStep = (highestScore - lowestScore) / (columns - 1);
    using Row = std::array<double, columns>;

    /// The quantiles for one m.
    class Curve {
    public:
        Curve(const Row& below, const Row& above, double blend)
            : below_(below), above_(above), blend_(blend) {}

        [[nodiscard]] double at(double score) const {
            const double position = (std::clamp(score, lowestScore, highestScore) - lowestScore) / scoreStep;
            const int index = std::min(static_cast<int>(position), columns - 2);
            return column(index) + (position - index) * (column(index + 1) - column(index));
        }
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

    /// `lumpiness` is 1 / √m, from 0 to 1.
    [[nodiscard]] Curve curve(double lumpiness) const {
        int row = firstRows_[static_cast<int>(lumpiness * cells)];
        row += spans_[row].bottom > lumpiness ? 1 : 0;
        return {rows_[row], rows_[row + 1], (spans_[row].top - lumpiness) * spans_[row].perWidth};
    }
    [[nodiscard]] double mean() const { return mean_; }

private:
    /// The lumpinesses between a row and the next.
    struct Span {
        double top;
        double bottom;
        double perWidth;
    };
    /// A cell is narrower than any span, so a lumpiness is in its cell's first span or in the next.
    static constexpr int cells = 32;

    void indexRows(const std::vector<double>& lumpinesses);

    double mean_ = 0;
    std::vector<Span> spans_;
    std::array<int, cells + 1> firstRows_{};
    std::vector<Row> rows_;
};

}  // namespace leeway::search
