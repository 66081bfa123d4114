#include "core/search/evolution/founder.h"

#include "core/search/evolution/path_shortener.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace leeway::search {
namespace {

constexpr int neighboursTried = 6;
/// A stop comes back only if it is clearly worth its price, or it would be dropped again at once.
constexpr double comebackMargin = 1.1;

/// Each stop in turn, in random order, goes into its cheapest place.
std::vector<int> insertAtRandom(const Circuit& circuit, model::Random& random) {
    std::vector<int> turns(circuit.size() - 2);
    std::iota(turns.begin(), turns.end(), Circuit::end + 1);
    random.shuffle(turns);
    std::vector<int> next(circuit.size(), PathShortener::absent);
    std::vector<int> previous = next;
    next[Circuit::start] = previous[Circuit::start] = Circuit::end;
    next[Circuit::end] = previous[Circuit::end] = Circuit::start;
    for (const int node : turns) {
        std::pair<float, int> best{std::numeric_limits<float>::infinity(), Circuit::start};
        const auto tryAfter = [&](int at) {
            const float added =
                circuit.cost(at, node) + circuit.cost(node, next[at]) - circuit.cost(at, next[at]);
            best = at == Circuit::end ? best : std::min(best, {added, at});
        };
        int tried = 0;
        for (const auto& [other, cost] : circuit.neighbours(node)) {
            if (next[other] != PathShortener::absent && tried < neighboursTried) {
                tried += other > Circuit::end ? 1 : 0;
                tryAfter(other);
                tryAfter(previous[other]);
            }
        }
        for (int at = Circuit::start; tried == 0 && at != Circuit::end; at = next[at]) {
            tryAfter(at);
        }
        previous[node] = best.second;
        next[node] = std::exchange(next[best.second], node);
        previous[next[node]] = node;
    }
    std::vector<int> order{Circuit::start};
    while (order.back() != Circuit::end) {
        order.push_back(next[order.back()]);
    }
    return order;
}

/// Leaves out the stops between two positions.
struct Shortcut {
    double lossPerSaving = std::numeric_limits<double>::infinity();
    double saving = 0;
    int from = 0;
    int to = 0;
};

class Pruner {
public:
    Pruner(const Circuit& circuit, model::Random& random) : circuit_(circuit), path_(circuit) {
        // Founders that value stops differently pass on more choices.
        constexpr double noise = 0.3;
        for (int node = 0; node < circuit.size(); ++node) {
            rewards_.push_back(circuit.reward(node) * random.between(1 - noise, 1 + noise));
        }
        take(insertAtRandom(circuit, random));
    }

    [[nodiscard]] double length() const { return lengthTo_.back(); }
    [[nodiscard]] Founder founder() const { return {path_.order(), price_}; }

    /// Takes the shortcuts that lose least, none of which saves more than `mostAtOnce`.
    void pruneTo(double goal, double mostAtOnce) {
        const std::vector<int>& order = path_.order();
        std::vector<char> isLegCut(order.size());
        std::vector<char> isDropped(order.size());
        double left = length();
        for (const Shortcut& cut : bestShortcuts(mostAtOnce)) {
            if (left <= goal) {
                break;
            }
            const std::span<char> legs = std::span(isLegCut).subspan(cut.from, cut.to - cut.from);
            if (std::ranges::find(legs, 1) == legs.end()) {
                std::ranges::fill(legs, 1);
                std::fill(isDropped.begin() + cut.from + 1, isDropped.begin() + cut.to, 1);
                left -= cut.saving;
                price_ = cut.lossPerSaving;
            }
        }
        std::vector<int> kept;
        std::ranges::copy_if(order, std::back_inserter(kept),
                             [&](int node) { return isDropped[path_.positionOf(node)] == 0; });
        take(std::move(kept));
    }

    /// Brings back the stops that the route now passes closely enough, one to a leg.
    void refill() {
        const std::vector<int>& order = path_.order();
        std::vector<std::pair<double, int>> bestIn(order.size(), {0, PathShortener::absent});
        for (int node = 0; node < circuit_.size(); ++node) {
            if (path_.positionOf(node) == PathShortener::absent) {
                const auto [gain, leg] = bestLegFor(node);
                bestIn[leg] = gain > bestIn[leg].first ? std::pair(gain, node) : bestIn[leg];
            }
        }
        std::vector<int> fuller;
        for (std::size_t i = 0; i < order.size(); ++i) {
            fuller.push_back(order[i]);
            if (bestIn[i].second != PathShortener::absent) {
                fuller.push_back(bestIn[i].second);
            }
        }
        take(std::move(fuller));
    }

private:
    void take(std::vector<int> nodes) {
        path_.replace(std::move(nodes));
        const std::vector<int>& order = path_.order();
        lengthTo_ = rewardTo_ = {0};
        for (std::size_t i = 1; i < order.size(); ++i) {
            lengthTo_.push_back(lengthTo_.back() + circuit_.cost(order[i - 1], order[i]));
            rewardTo_.push_back(rewardTo_.back() + rewards_[order[i]]);
        }
    }

    [[nodiscard]] double legAt(int position) const { return lengthTo_[position + 1] - lengthTo_[position]; }

    [[nodiscard]] std::pair<double, int> bestLegFor(int node) const {
        const std::vector<int>& order = path_.order();
        std::pair<double, int> best{0, 0};
        const std::span<const Circuit::Near> near = circuit_.neighbours(node);
        for (const auto& [other, cost] : near.first(std::min<std::size_t>(neighboursTried, near.size()))) {
            const int at = path_.positionOf(other);
            for (const int beside : {at - 1, at + 1}) {
                if (at != PathShortener::absent && beside >= 0 && beside < std::ssize(order)) {
                    const int leg = std::min(at, beside);
                    const double added = cost + circuit_.cost(node, order[beside]) - legAt(leg);
                    best = std::max(best, {rewards_[node] - comebackMargin * price_ * added, leg});
                }
            }
        }
        return best;
    }

    /// For each position the best that leaves it: past a few stops, to a neighbour, or between long legs.
    [[nodiscard]] std::vector<Shortcut> bestShortcuts(double mostAtOnce) const {
        const std::vector<int>& order = path_.order();
        const int last = static_cast<int>(order.size()) - 1;
        std::vector<Shortcut> cuts(last);
        const auto consider = [&](int from, int to) {
            if (to < from + 2 || to > last) {
                return;
            }
            const double saving = lengthTo_[to] - lengthTo_[from] - circuit_.cost(order[from], order[to]);
            const double loss = rewardTo_[to - 1] - rewardTo_[from];
            if (saving > 0 && saving <= mostAtOnce && loss < circuit_.priceless() &&
                loss < cuts[from].lossPerSaving * saving) {
                cuts[from] = {loss / saving, saving, from, to};
            }
        };
        for (int from = 0; from < last; ++from) {
            for (const int ahead : {2, 3, 4, 5, 7, 10}) {
                consider(from, from + ahead);
            }
            const std::span<const Circuit::Near> near = circuit_.neighbours(order[from]);
            for (const Circuit::Near& other :
                 near.first(std::min<std::size_t>(neighboursTried, near.size()))) {
                consider(from, path_.positionOf(other.node));
            }
        }
        std::vector<int> legs(last);
        std::iota(legs.begin(), legs.end(), 0);
        const auto longest = legs.begin() + std::min(last, 2 * static_cast<int>(std::sqrt(last)));
        std::ranges::partial_sort(legs, longest, std::greater(),
                                  [&](int leg) { return std::pair(legAt(leg), leg); });
        legs.erase(longest, legs.end());
        for (const int from : legs) {
            for (const int to : legs) {
                consider(from, to + 1);
            }
        }
        std::erase_if(cuts, [](const Shortcut& cut) { return cut.saving == 0; });
        std::ranges::stable_sort(cuts, {}, &Shortcut::lossPerSaving);
        return cuts;
    }

    const Circuit& circuit_;
    PathShortener path_;
    std::vector<double> rewards_;
    /// Sums up to and including each position.
    std::vector<double> lengthTo_;
    std::vector<double> rewardTo_;
    double price_ = 0;
};

}  // namespace

Founder makeFounder(const Circuit& circuit, double target, model::Random& random) {
    constexpr double keptEachRound = 0.95;
    constexpr int closingRounds = 3;
    Pruner pruner(circuit, random);
    double goal = pruner.length();
    for (int left = goal > target ? closingRounds : 0; left > 0; left -= goal > target ? 0 : 1) {
        goal = std::max(target, keptEachRound * goal);
        pruner.pruneTo(goal, pruner.length() - keptEachRound * target);
        pruner.refill();
    }
    return pruner.founder();
}

}  // namespace leeway::search
