#include "core/delay/shared_factor.h"

#include "core/delay/delay_sum.h"
#include "core/model/normal.h"

#include <algorithm>
#include <cmath>

namespace leeway::delay {
namespace {

using model::normalTail;

/// Past this score a route is as good as certain to be on time, or to be late.
constexpr double certainScore = 5.8;

}  // namespace

FactorCurve::FactorCurve(std::span<const Leg> legs, double deadline, double correlation, double relativeError,
                         double floor) {
    const double slack = slackOf(legs, deadline);
    const auto nodeAt = [&](double factor) {
        // A rare day needs less precision, as it weighs little.
        const double rarity = std::exp(factor * factor / 4);
        const double late =
            1 - DelaySum(legs, {correlation, factor}).within(slack, 10 * relativeError, floor * rarity);
        const double least = normalTail(certainScore);
        return Node{factor, model::normalScore(std::clamp(late, least, 1 - least))};
    };

    // The factors still to the right, nearest last. Each interval is halved until a line describes it.
    std::vector<Node> ahead{nodeAt(LawTable::scoreLimit), nodeAt(3), nodeAt(1.5), nodeAt(0)};
    nodes_.push_back(nodeAt(-LawTable::scoreLimit));
    double late = 0;
    for (const Node& node : ahead) {
        late = std::max(late, normalTail(node.score) * normalTail(node.factor));
    }
    const double tolerance = relativeError * std::min(0.05, std::max(late, floor));
    while (!ahead.empty()) {
        const Node left = nodes_.back();
        const Node right = ahead.back();
        const double atStake = (normalTail(left.factor) - normalTail(right.factor)) *
                               std::abs(normalTail(right.score) - normalTail(left.score));
        if (atStake > tolerance && right.factor - left.factor > 1e-4) {
            const Node middle = nodeAt((left.factor + right.factor) / 2);
            const double span = std::abs(left.score - right.score);
            const double bend = std::abs(middle.score - (left.score + right.score) / 2) / span;
            if (atStake * bend / 4 > tolerance || span > certainScore) {
                ahead.push_back(middle);
                continue;
            }
            nodes_.push_back(middle);
        }
        nodes_.push_back(right);
        ahead.pop_back();
    }
}

double FactorCurve::lateAt(double factor) const {
    const auto right =
        std::ranges::lower_bound(nodes_.begin() + 1, nodes_.end() - 1, factor, {}, &Node::factor);
    const Node& left = *(right - 1);
    const double score =
        std::lerp(left.score, right->score, (factor - left.factor) / (right->factor - left.factor));
    return score > certainScore - 1e-6 ? 0 : normalTail(score);
}

double anyLate(std::span<const FactorCurve* const> curves) {
    std::vector<double> breaks;
    for (const FactorCurve* curve : curves) {
        for (const FactorCurve::Node& node : curve->nodes()) {
            breaks.push_back(node.factor);
        }
    }
    std::ranges::sort(breaks);
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());

    double late = 0;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const double width = breaks[i] - breaks[i - 1];
        const int parts = std::max(24, static_cast<int>(50 * width));
        for (int part = 0; part < parts; ++part) {
            const double from = breaks[i - 1] + width * part / parts;
            const double to = from + width / parts;
            double onTime = 1;
            for (const FactorCurve* curve : curves) {
                onTime *= 1 - curve->lateAt((from + to) / 2);
            }
            late += (1 - onTime) * (normalTail(from) - normalTail(to));
        }
    }
    return late;
}

}  // namespace leeway::delay
