#include "core/delay/conditional_law.h"

#include "core/model/normal.h"

#include <algorithm>
#include <cmath>

namespace leeway::delay {

ConditionalLaw::ConditionalLaw(const LawTable& law, Factor factor) {
    // At full correlation a leg has no noise of its own; half a table cell of it keeps the curves smooth.
    const double own = std::max(std::sqrt(1 - factor.correlation), LawTable::scoreLimit / LawTable::cells);
    const double centre = std::sqrt(factor.correlation) * factor.score;
    const auto scores = law.scores();
    const auto lowest =
        std::ranges::upper_bound(scores, centre - LawTable::scoreLimit * own) - scores.begin();
    const auto highest =
        std::ranges::lower_bound(scores, centre + LawTable::scoreLimit * own) - scores.begin();
    const auto first = std::max<std::ptrdiff_t>(lowest - 1, 0);
    const auto last = std::min(highest, std::ssize(scores) - 1);

    minimum_ = law.values()[first];
    values_.resize(last - first + 1);
    tails_.resize(values_.size());
    areas_.resize(values_.size());
    for (std::size_t i = 0; i < values_.size(); ++i) {
        values_[i] = law.values()[first + i] - minimum_;
        tails_[i] = factor.correlation > 0 ? model::normalTail((scores[first + i] - centre) / own)
                                           : law.tails()[first + i];
        if (i > 0) {
            const double area = (values_[i] - values_[i - 1]) * (tails_[i] + tails_[i - 1]) / 2;
            areas_[i] = areas_[i - 1] + area;
            meanSquare_ += area * (values_[i] + values_[i - 1]);
        }
    }
}

double ConditionalLaw::chanceOfZero() const {
    if (minimum_ > 0) {
        return 0;
    }
    const auto zeros = std::ranges::upper_bound(values_, 0.0) - values_.begin();
    return zeros == std::ssize(values_) ? 1 : 1 - tails_[zeros - 1];
}

double ConditionalLaw::within(double limit) const {
    const auto above = std::ranges::upper_bound(values_, limit) - values_.begin();
    if (above == std::ssize(values_)) {
        return 1;
    }
    const double into = (limit - values_[above - 1]) / (values_[above] - values_[above - 1]);
    return 1 - std::lerp(tails_[above - 1], tails_[above], into);
}

void ConditionalLaw::discretise(double step, int count, std::vector<double>& masses) const {
    masses.clear();
    std::size_t cell = 0;
    double areaBefore = 0;
    double tailBefore = 1;
    for (int point = 1; point <= count && tailBefore > 0; ++point) {
        const double x = point * step;
        while (cell + 1 < values_.size() && values_[cell + 1] <= x) {
            ++cell;
        }
        double area = areas_[cell];
        if (cell + 1 < values_.size()) {
            const double into = x - values_[cell];
            const double slope = (tails_[cell + 1] - tails_[cell]) / (values_[cell + 1] - values_[cell]);
            area += into * (tails_[cell] + slope * into / 2);
        }
        const double tail = (area - areaBefore) / step;
        masses.push_back(tailBefore - tail);
        areaBefore = area;
        tailBefore = tail;
    }
}

}  // namespace leeway::delay
