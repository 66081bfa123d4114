#include "core/search/evolution/circuit.h"

#include <algorithm>

namespace leeway::search {

bool Circuit::describes(const SearchState& state) {
    return state.plan.routeCount() == 1 && !state.timetable && state.network.isSymmetric();
}

Circuit::Circuit(const SearchState& state)
    : network_(state.network), rates_(state.rates), rewards_(2), halfServices_(2), limit_(state.room(0)) {
    const WorkingPlan& plan = state.plan;
    sites_ = {plan[plan.head(0)].site, plan[plan.tail(0)].site};
    for (const int stop : state.reachable) {
        priceless_ += 10 * plan.reward(stop);
    }
    for (const int stop : state.reachable) {
        sites_.push_back(stop);
        rewards_.push_back(plan.isRequired(stop) ? 2 * priceless_ : plan.reward(stop));
        halfServices_.push_back(state.paddedService(stop) / 2);
    }
    for (int node = plan.head(0); node != plan.tail(0); node = plan[node].next) {
        limit_ += state.padded(plan[node].time) + (plan.isStop(node) ? state.paddedService(node) : 0);
    }
    findNeighbours();
}

void Circuit::findNeighbours() {
    constexpr std::size_t mostKept = 32;
    std::vector<int> nodeAt(network_.size());
    for (int node = end + 1; node < size(); ++node) {
        nodeAt[sites_[node]] = node;
    }
    neighbours_.resize(size());
    for (int node = end + 1; node < size(); ++node) {
        std::vector<Near>& near = neighbours_[node];
        for (const Neighbour& neighbour : network_.neighbours(sites_[node])) {
            if (const int other = nodeAt[neighbour.stop]; other > end && near.size() < mostKept) {
                near.push_back({other, cost(node, other)});
            }
        }
        for (const int depot : {start, end}) {
            neighbours_[depot].push_back({node, cost(node, depot)});
            if (near.empty() || cost(node, depot) < near.back().cost) {
                near.push_back({depot, cost(node, depot)});
            }
        }
    }
    for (std::vector<Near>& near : neighbours_) {
        std::ranges::stable_sort(near, {}, &Near::cost);
        near.resize(std::min(near.size(), mostKept));
    }
}

Tours Circuit::toursOf(std::span<const int> order) const {
    Tour tour;
    for (const int node : order.subspan(1, order.size() - 2)) {
        tour.stops.push_back(sites_[node]);
    }
    return {tour};
}

}  // namespace leeway::search
