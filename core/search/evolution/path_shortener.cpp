#include "core/search/evolution/path_shortener.h"

#include <algorithm>

namespace leeway::search {
namespace {

/// A move must save more than rounding could, or two might undo each other for ever.
constexpr float clearlyLess = 1 - 1e-5F;

}  // namespace

PathShortener::PathShortener(const Circuit& circuit)
    : circuit_(circuit), positions_(circuit.size(), absent), isUnsettled_(circuit.size()) {}

void PathShortener::unsettle(int node) {
    if (std::exchange(isUnsettled_[node], 1) == 0) {
        unsettled_.push_back(node);
    }
}

void PathShortener::renumber(int from, int to) {
    for (int i = from; i <= to; ++i) {
        positions_[order_[i]] = i;
    }
}

void PathShortener::replace(std::vector<int> order) {
    for (std::size_t i = 1; i < order.size(); ++i) {
        if (positions_[order[i - 1]] == absent || positions_[order[i]] != positions_[order[i - 1]] + 1) {
            unsettle(order[i - 1]);
            unsettle(order[i]);
        }
    }
    order_ = std::move(order);
    std::ranges::fill(positions_, absent);
    renumber(0, last());
    while (!unsettled_.empty()) {
        const int node = unsettled_.back();
        unsettled_.pop_back();
        isUnsettled_[node] = 0;
        if (reverseFrom(node, 1) || reverseFrom(node, -1) || shiftFrom(node, 1) || shiftFrom(node, -1)) {
            unsettle(node);
        }
    }
}

bool PathShortener::reverseFrom(int node, int side) {
    const int i = positions_[node];
    if (i + side < 0 || i + side > last()) {
        return false;
    }
    const float own = costAt(i, i + side);
    const auto tryWith = [&](int j, float joining) {
        if (j == absent || j == i || j + side < 0 || j + side > last() ||
            joining + costAt(i + side, j + side) >= clearlyLess * (own + costAt(j, j + side))) {
            return false;
        }
        for (const int touched : {i + side, j, j + side}) {
            unsettle(order_[touched]);
        }
        const int from = std::min(i, j) + (side > 0 ? 1 : 0);
        const int to = std::max(i, j) - (side > 0 ? 0 : 1);
        std::reverse(order_.begin() + from, order_.begin() + to + 1);
        renumber(from, to);
        return true;
    };
    for (const auto& [other, cost] : circuit_.neighbours(node)) {
        if (cost >= own) {
            return false;
        }
        if (tryWith(positions_[other], cost)) {
            return true;
        }
    }
    // A leg that leaves its cluster is longer than all its neighbours' legs. Its partner may be anywhere.
    for (int j = 0; j <= last(); ++j) {
        if (const float cost = costAt(i, j); cost < own && tryWith(j, cost)) {
            return true;
        }
    }
    return false;
}

/// Moves the stops from `first` to `final` so that `first` lies next to `target`, on this side of it.
void PathShortener::shift(int first, int final, int target, int side) {
    const auto [low, high] = std::minmax(first, final);
    const int gap = side > 0 ? target + 1 : target;
    for (const int touched : {low - 1, low, high, high + 1, gap - 1, gap}) {
        unsettle(order_[touched]);
    }
    const auto at = [&](int position) { return order_.begin() + position; };
    if ((first < final) != (side > 0)) {
        std::reverse(at(low), at(high + 1));
    }
    if (gap < low) {
        std::rotate(at(gap), at(low), at(high + 1));
    } else {
        std::rotate(at(low), at(high + 1), at(gap));
    }
    renumber(std::min(gap, low), std::max(gap - 1, high));
}

bool PathShortener::shiftFrom(int node, int side) {
    constexpr int longest = 3;
    const int first = positions_[node];
    for (int final = first;
         std::min(first, final) > 0 && std::max(first, final) < last() && std::abs(final - first) < longest;
         final -= side) {
        const float cut = costAt(first, first + side) + costAt(final, final - side);
        const float bridge = costAt(first + side, final - side);
        const auto isOutside = [&](int j) {
            return j >= 0 && j <= last() && (j < std::min(first, final) || j > std::max(first, final));
        };
        for (const auto& [other, cost] : circuit_.neighbours(node)) {
            if (cost >= cut - bridge) {
                break;
            }
            const int j = positions_[other];
            for (const int way : {1, -1}) {
                if (isOutside(j) && isOutside(j + way) &&
                    bridge + cost + costAt(final, j + way) < clearlyLess * (cut + costAt(j, j + way))) {
                    shift(first, final, j, way);
                    return true;
                }
            }
        }
    }
    return false;
}

}  // namespace leeway::search
