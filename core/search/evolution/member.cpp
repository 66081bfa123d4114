#include "core/search/evolution/member.h"

namespace leeway::search {

Member::Member(const Circuit& circuit, const std::vector<int>& nodes) : positions(circuit.size(), absent) {
    for (int node = 0; node < circuit.size(); ++node) {
        links.push_back({{node, node}, {}});
    }
    int previous = Circuit::end;
    for (const int node : nodes) {
        links[previous].to[1] = node;
        links[node].to[0] = previous;
        links[previous].cost[1] = links[node].cost[0] = circuit.cost(previous, node);
        previous = node;
    }
    apply(circuit, {});
}

void Member::apply(const Circuit& circuit, const Relinks& relinks) {
    constexpr double longBy = 4;
    const double longLeg =
        order.empty() ? circuit.limit() : longBy * length() / static_cast<double>(order.size());
    for (const auto& [node, fresh] : relinks) {
        links[node] = fresh;
        positions[node] = absent;
    }
    order.resize(links.size());
    lengthTo.resize(links.size());
    rewardTo.resize(links.size());
    longLegs.clear();
    double lengthSoFar = 0;
    double rewardSoFar = 0;
    int count = 0;
    for (int node = Circuit::start, previous = Circuit::end; previous != Circuit::end || count == 0;
         ++count) {
        positions[node] = count;
        order[count] = node;
        lengthTo[count] = lengthSoFar;
        rewardTo[count] = rewardSoFar += circuit.reward(node);
        const Links& own = links[node];
        const int side = own.sideAwayFrom(previous);
        lengthSoFar += own.cost[side];
        if (own.cost[side] > longLeg) {
            longLegs.push_back(node);
        }
        previous = std::exchange(node, own.to[side]);
    }
    order.resize(count);
    lengthTo.resize(count);
    rewardTo.resize(count);
}

LinkCounts::LinkCounts(int nodes, int members) : counts_(nodes), terms_(members + 2) {
    for (int count = 1; count < members; ++count) {
        terms_[count] = -std::log(1.0 * count / members) * count / members;
    }
}

void LinkCounts::add(int node, const Links& links, int sign) {
    std::vector<std::pair<int, int>>& counts = counts_[node];
    for (int side = 0; side < (links.to[0] == links.to[1] ? 1 : 2); ++side) {
        const auto known = std::ranges::find(counts, links.to[side], &std::pair<int, int>::first);
        if (known == counts.end()) {
            counts.emplace_back(links.to[side], sign);
        } else if (known->second + sign == 0) {
            counts.erase(known);
        } else {
            known->second += sign;
        }
    }
}

int LinkCounts::count(int node, int other) const {
    const auto known = std::ranges::find(counts_[node], other, &std::pair<int, int>::first);
    return known == counts_[node].end() ? 0 : known->second;
}

double LinkCounts::entropyLost(const Member& member, const Relinks& relinks) const {
    double lost = 0;
    const auto change = [&](int node, const Links& links, const Links& unless, int sign) {
        for (int side = 0; side < (links.to[0] == links.to[1] ? 1 : 2); ++side) {
            if (const int other = links.to[side]; other != unless.to[0] && other != unless.to[1]) {
                const int before = count(node, other);
                lost += terms_[before] - terms_[before + sign];
            }
        }
    };
    for (const auto& [node, fresh] : relinks) {
        change(node, member.links[node], fresh, -1);
        change(node, fresh, member.links[node], 1);
    }
    return lost;
}

double LinkCounts::entropy() const {
    double sum = 0;
    for (const auto& counts : counts_) {
        for (const auto& [other, count] : counts) {
            sum += terms_[count];
        }
    }
    return sum;
}

}  // namespace leeway::search
