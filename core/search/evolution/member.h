#pragma once

#include "core/search/evolution/circuit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace leeway::search {

/// A node's two neighbours in a route, in no order. A node that is left out is linked to itself, so routes
/// through different stops still differ by cycles of links.
struct Links {
    std::array<int, 2> to{};
    std::array<float, 2> cost{};

    /// The link that does not lead back to `from`.
    [[nodiscard]] int sideAwayFrom(int from) const { return to[0] == from ? 1 : 0; }
};

/// A child, as its difference from a parent.
using Relinks = std::vector<std::pair<int, Links>>;

/// One route of a population.
struct Member {
    static constexpr int absent = -1;

    Member(const Circuit& circuit, const std::vector<int>& nodes);
    void apply(const Circuit& circuit, const Relinks& relinks);

    [[nodiscard]] double length() const { return lengthTo.back(); }
    [[nodiscard]] double reward() const { return rewardTo.back(); }

    std::vector<Links> links;
    /// From the start to the end.
    std::vector<int> order;
    std::vector<int> positions;
    /// Sums up to and including each position.
    std::vector<double> lengthTo;
    std::vector<double> rewardTo;
    /// The nodes at which its legs of several times the mean begin.
    std::vector<int> longLegs;
};

/// What a route is worth: its reward less a price for its length, which rises with the length. That keeps
/// routes near the target, and still lets one give up a cluster before it takes another.
struct Valuation {
    double price = 0;
    double target = 0;
    double stiffness = 0;

    [[nodiscard]] double operator()(double reward, double length) const {
        return reward - price * (length - target) * (1 + stiffness * (length / target - 1));
    }
};

/// How many members use each link.
class LinkCounts {
public:
    LinkCounts(int nodes, int members);

    void add(int node, const Links& links, int sign);
    /// The entropy that the population loses if a member's links change (Nagata and Kobayashi 2013).
    [[nodiscard]] double entropyLost(const Member& member, const Relinks& relinks) const;
    [[nodiscard]] double entropy() const;

private:
    [[nodiscard]] int count(int node, int other) const;

    std::vector<std::vector<std::pair<int, int>>> counts_;
    /// A link's share of the entropy, by its count.
    std::vector<double> terms_;
};

}  // namespace leeway::search
