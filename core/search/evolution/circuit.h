#pragma once

#include "core/search/search_state.h"

#include <span>
#include <vector>

namespace leeway::search {

/// A lone vehicle's problem, reduced to rewards at nodes, symmetric costs between them, and a limit on the
/// cost. A route is a cycle that is closed by a free link from the end to the start.
class Circuit {
public:
    static constexpr int start = 0;
    static constexpr int end = 1;

    struct Near {
        int node = 0;
        float cost = 0;
    };

    /// Whether the state's problem is of this kind.
    static bool describes(const SearchState& state);
    /// Costs are padded times, at the state's present rates. Its network must outlive the circuit.
    explicit Circuit(const SearchState& state);

    [[nodiscard]] int size() const { return static_cast<int>(sites_.size()); }
    [[nodiscard]] double limit() const { return limit_; }
    /// A required stop is worth at least `priceless()`, which is far more than all others together.
    [[nodiscard]] double reward(int node) const { return rewards_[node]; }
    [[nodiscard]] double priceless() const { return priceless_; }
    [[nodiscard]] static bool isClosing(int a, int b) { return a + b == start + end; }
    /// With half of the service at each end.
    [[nodiscard]] float cost(int a, int b) const {
        if (a == b || isClosing(a, b)) {
            return 0;
        }
        // An open route ends nowhere, which is no place to leave from.
        const double time = network_.time(sites_[std::max(a, b)], sites_[std::min(a, b)]);
        return static_cast<float>(time * (rates_.linear + rates_.quadratic * time) +
                                  (halfServices_[a] + halfServices_[b]));
    }
    /// Nearest first.
    [[nodiscard]] std::span<const Near> neighbours(int node) const { return neighbours_[node]; }
    /// From a route's nodes, start and end included.
    [[nodiscard]] Tours toursOf(std::span<const int> order) const;

private:
    void findNeighbours();

    const Network& network_;
    PaddingRates rates_;
    std::vector<int> sites_;
    std::vector<double> rewards_;
    std::vector<double> halfServices_;
    std::vector<std::vector<Near>> neighbours_;
    double priceless_ = 1;
    double limit_ = 0;
};

}  // namespace leeway::search
