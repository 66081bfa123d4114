#pragma once

#include "core/search/evolution/circuit.h"

#include <vector>

namespace leeway::search {

/// A circuit's route in an array, with the local search that shortens it: 2-opt, and Or-opt of up to three
/// stops.
class PathShortener {
public:
    static constexpr int absent = -1;

    /// The circuit must outlive it.
    explicit PathShortener(const Circuit& circuit);

    /// From the start to the end.
    [[nodiscard]] const std::vector<int>& order() const { return order_; }
    [[nodiscard]] int positionOf(int node) const { return positions_[node]; }
    /// Takes this order, and shortens it from the legs that are new.
    void replace(std::vector<int> order);

private:
    [[nodiscard]] float costAt(int i, int j) const { return circuit_.cost(order_[i], order_[j]); }
    [[nodiscard]] int last() const { return static_cast<int>(order_.size()) - 1; }
    void unsettle(int node);
    void renumber(int from, int to);
    /// These replace the leg from the node to the next one on this side, which is 1 or -1.
    bool reverseFrom(int node, int side);
    bool shiftFrom(int node, int side);
    void shift(int first, int final, int target, int side);

    const Circuit& circuit_;
    std::vector<int> order_;
    std::vector<int> positions_;
    std::vector<int> unsettled_;
    std::vector<char> isUnsettled_;
};

}  // namespace leeway::search
