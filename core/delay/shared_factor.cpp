#include "core/delay/shared_factor.h"

#include "core/model/normal.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace leeway::delay {
namespace {

using model::normalTail;

/// Past this score a route is as good as certain to be on time, or to be late.
constexpr double certainScore = 5.8;

FactorCurve::Node nodeOf(double factor, const Chances& chances, bool withStops) {
    FactorCurve::Node node{factor, {chances.route}};
    if (withStops) {
        node.scores.insert(node.scores.end(), chances.stop.begin(), chances.stop.end());
        node.scores.insert(node.scores.end(), chances.both.begin(), chances.both.end());
    }
    const double least = normalTail(certainScore);
    for (double& score : node.scores) {
        score = model::normalScore(std::clamp(1 - score, least, 1 - least));
    }
    return node;
}

}  // namespace

FactorCurve::FactorCurve(const DelayedRoute& route, double correlation, double relativeError, double floor) {
    const auto nodeAt = [&](double factor) {
        // A rare day needs less precision, as it weighs little.
        const double rarity = std::exp(factor * factor / 4);
        return nodeOf(factor, chancesAlong(route, {correlation, factor}, 10 * relativeError, floor * rarity),
                      route.hasCloses);
    };

    // The factors still to the right, nearest last. Each interval is halved until lines describe it.
    std::vector<Node> ahead{nodeAt(LawTable::scoreLimit), nodeAt(3), nodeAt(1.5), nodeAt(0)};
    nodes_.push_back(nodeAt(-LawTable::scoreLimit));
    double late = 0;
    for (const Node& node : ahead) {
        late = std::max(late, normalTail(node.scores[0]) * normalTail(node.factor));
    }
    std::vector<double> tolerances(nodes_[0].scores.size(), relativeError / 5);
    tolerances[0] = relativeError * std::min(0.05, std::max(late, floor));
    while (!ahead.empty()) {
        const Node left = nodes_.back();
        const Node right = ahead.back();
        std::optional<Node> middle;
        bool bends = false;
        for (std::size_t i = 0; i < tolerances.size() && right.factor - left.factor > 1e-4 && !bends; ++i) {
            const double atStake = (normalTail(left.factor) - normalTail(right.factor)) *
                                   std::abs(normalTail(right.scores[i]) - normalTail(left.scores[i]));
            if (atStake > tolerances[i]) {
                if (!middle) {
                    middle = nodeAt((left.factor + right.factor) / 2);
                }
                const double span = std::abs(left.scores[i] - right.scores[i]);
                const double bend =
                    std::abs(middle->scores[i] - (left.scores[i] + right.scores[i]) / 2) / span;
                bends = atStake * bend / 4 > tolerances[i] || span > certainScore;
            }
        }
        if (middle) {
            (bends ? ahead : nodes_).push_back(*middle);
        }
        if (!bends) {
            nodes_.push_back(right);
            ahead.pop_back();
        }
    }
}

double FactorCurve::lateAt(double factor, std::size_t figure) const {
    const auto right =
        std::ranges::lower_bound(nodes_.begin() + 1, nodes_.end() - 1, factor, {}, &Node::factor);
    const Node& left = *(right - 1);
    const double score = std::lerp(left.scores[figure], right->scores[figure],
                                   (factor - left.factor) / (right->factor - left.factor));
    return score > certainScore - 1e-6 ? 0 : normalTail(score);
}

Chances FactorCurve::overall() const {
    const std::array alone{this};
    Chances chances{1 - anyLate(alone)};
    const std::size_t positions = nodes_[0].scores.size() / 2;
    for (std::size_t i = 1; i <= positions; ++i) {
        const bool isCertain = nodes_.back().scores[i] > certainScore - 1e-6;
        chances.stop.push_back(isCertain ? 1 : 1 - anyLate(alone, i));
        chances.both.push_back(isCertain ? chances.route
                                         : std::min(chances.route, 1 - anyLate(alone, positions + i)));
    }
    return chances;
}

double anyLate(std::span<const FactorCurve* const> curves, std::size_t figure) {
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
                onTime *= 1 - curve->lateAt((from + to) / 2, figure);
            }
            late += (1 - onTime) * (normalTail(from) - normalTail(to));
        }
    }
    return late;
}

}  // namespace leeway::delay
