#pragma once

#include "core/search/evolution/circuit.h"

#include <vector>

namespace leeway::search {

struct Founder {
    /// Nodes, from the start to the end.
    std::vector<int> order;
    /// The reward for cost at which the last stops were left out; 0 if all fit.
    double price = 0;
};

/// A random route that costs about `target`. It begins as a route through all stops, and loses its least
/// rewarding stretches a few at a time, so whole clusters are kept or left out on their merits.
Founder makeFounder(const Circuit& circuit, double target, model::Random& random);

}  // namespace leeway::search
