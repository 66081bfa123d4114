#include "core/search/quantile_table.h"

#include "core/delay/delay_sum.h"
#include "core/model/normal.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace leeway::search {
namespace {

double scoreOfColumn(int column) {
    return QuantileTable::lowestScore + column * QuantileTable::scoreStep;
}

double valueAtScore(const delay::LawTable& law, double score) {
    return law
        .evenValues()[std::lround((score / delay::LawTable::scoreLimit + 1) * delay::LawTable::cells / 2)];
}

/// A heavy tail spans many orders of magnitude, so each grid gives some quantiles and the next is wider.
QuantileTable::Row quantilesOfSum(const delay::LawTable& law, int count, double firstLimit) {
    const delay::DelaySum sum(std::vector(count, delay::Leg{.weight = 1, .law = &law}));
    QuantileTable::Row row{};
    int column = 0;
    double reached = sum.lowest();
    for (double width = firstLimit - sum.lowest();
         column < QuantileTable::columns && width > 0 && width < 1e25; width *= 6) {
        const delay::GridDistribution grid = sum.distribution(sum.lowest() + width, 1024);
        std::size_t point = 0;
        for (; column < QuantileTable::columns; ++column) {
            const double wanted = model::normalTail(-scoreOfColumn(column));
            while (point < grid.cumulative.size() && grid.cumulative[point] < wanted) {
                ++point;
            }
            if (point == grid.cumulative.size()) {
                break;
            }
            const double shortfall = point == 0 ? 0.5
                                                : (grid.cumulative[point] - wanted) /
                                                      (grid.cumulative[point] - grid.cumulative[point - 1]);
            reached = row[column] =
                std::max(reached, grid.first + (static_cast<double>(point) - shortfall) * grid.step);
        }
    }
    std::fill(row.begin() + column, row.end(), reached);
    return row;
}

}  // namespace

QuantileTable::QuantileTable(const delay::LawTable& law) {
    const delay::ConditionalLaw draw(law, {});
    // A mean that comes from delays too rare to matter would swamp the quantiles.
    mean_ = std::min(draw.minimum() + draw.mean(), valueAtScore(law, 3.5));
    const double deviation = std::sqrt(std::max(0.0, draw.meanSquare() - draw.mean() * draw.mean()));
    std::vector<double> lumpinesses;
    for (const int count : {1, 2, 3, 4, 5, 6, 8, 11, 16, 25, 44, 100, 256}) {
        const double root = std::sqrt(count);
        const double typical = std::max(valueAtScore(law, 2), 1e-6 * valueAtScore(law, 6));
        Row row = quantilesOfSum(law, count, std::min(count * typical, count * mean_ + 8 * root * deviation));
        for (double& value : row) {
            value = (value - count * mean_) / root;
        }
        lumpinesses.push_back(1 / root);
        rows_.push_back(row);
    }
    // The limit of many draws is normal; a very heavy tail is far from it at any size that a route has.
    const Curve last(rows_.back(), rows_.back(), 0);
    const double width = std::min(deviation, last.at(1) - last.at(-1));
    Row normal{};
    for (int column = 0; column < columns; ++column) {
        normal[column] = width * scoreOfColumn(column);
    }
    lumpinesses.push_back(0);
    rows_.push_back(normal);
    indexRows(lumpinesses);
}

void QuantileTable::indexRows(const std::vector<double>& lumpinesses) {
    for (std::size_t row = 0; row + 1 < lumpinesses.size(); ++row) {
        const double width = lumpinesses[row] - lumpinesses[row + 1];
        assert(width * cells > 1);
        spans_.push_back({lumpinesses[row], lumpinesses[row + 1], 1 / width});
    }
    for (int cell = 0; cell <= cells; ++cell) {
        firstRows_[cell] = static_cast<int>(
            std::ranges::count_if(spans_, [&](const Span& span) { return span.bottom * cells >= cell + 1; }));
    }
}

double QuantileTable::Curve::scoreOf(double value) const {
    if (value >= column(columns - 1)) {
        return highestScore;
    }
    if (value < column(0)) {
        return lowestScore;
    }
    int index = 0;
    for (int span = columns - 1; span > 1; span -= span / 2) {
        index += column(index + span / 2) <= value ? span / 2 : 0;
    }
    return scoreOfColumn(index) + scoreStep * (value - column(index)) / (column(index + 1) - column(index));
}

}  // namespace leeway::search
