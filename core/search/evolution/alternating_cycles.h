#pragma once

#include "core/search/evolution/member.h"

#include <array>
#include <vector>

namespace leeway::search {

/// Splits the links in which two routes differ into cycles that take a link from each in turn.
class AlternatingCycles {
public:
    explicit AlternatingCycles(int nodes) : nodes_(nodes) {}

    /// Starts on two routes, which must outlive the calls of next().
    void begin(const Member& first, const Member& second, model::Random& random);
    /// Another cycle, or nothing if none is left. Its first two nodes are linked in the first route.
    const std::vector<int>& next(model::Random& random);

private:
    struct Node {
        /// By route: the links that are not shared or used up, then -1.
        std::array<std::array<int, 2>, 2> free{};
        /// Its place in the trail among the even and the odd places, or -1.
        std::array<int, 2> place{};
        int stamp = 0;
    };

    Node& at(int node);
    bool findStart();

    std::vector<Node> nodes_;
    std::array<const Member*, 2> routes_{};
    int stamp_ = 0;
    /// Starts are sought in strides that pass every node once.
    int cursor_ = 0;
    int stride_ = 1;
    int unseen_ = 0;
    std::vector<int> trail_;
    std::vector<int> cycle_;
};

}  // namespace leeway::search
