#pragma once

#include "core/search/delay_profile.h"
#include "core/search/network.h"
#include "core/search/route_totals.h"

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace leeway::search {

/// A route's vehicle type, and its visits without the start and the end.
struct Tour {
    int type = 0;
    std::vector<int> stops;

    bool operator==(const Tour&) const = default;
};
using Tours = std::vector<Tour>;

/// The plan under search, as linked lists with running totals, so that a change costs the same at any size.
/// Nodes are the stops, then a head and a tail for each route. Changes stand until commit() or undo().
class WorkingPlan {
public:
    static constexpr int none = -1;

    struct Node {
        int next = none;
        int previous = none;
        int route = none;
        int site = 0;
        /// Of the leg to the next node.
        double time = 0;
    };
    /// A node as it was at the last commit.
    struct Saved {
        int index;
        Node node;
    };

    /// Without a profile, no delays are tracked.
    WorkingPlan(const Network& network, const DelayProfile* profile);

    [[nodiscard]] const Node& operator[](int node) const { return nodes_[node]; }
    [[nodiscard]] int nodeCount() const { return static_cast<int>(nodes_.size()); }
    [[nodiscard]] int routeCount() const { return static_cast<int>(totals_.size()); }
    [[nodiscard]] int typeOf(int route) const { return types_[route]; }
    [[nodiscard]] int head(int route) const { return stopCount_ + 2 * route; }
    [[nodiscard]] int tail(int route) const { return head(route) + 1; }
    [[nodiscard]] bool isStop(int node) const { return node < stopCount_; }
    [[nodiscard]] bool isVisited(int stop) const { return nodes_[stop].route != none; }
    [[nodiscard]] double time(int from, int to) const {
        return network_.time(nodes_[from].site, nodes_[to].site);
    }
    [[nodiscard]] double reward(int stop) const { return stops_[stop].reward; }
    [[nodiscard]] double service(int stop) const { return stops_[stop].service; }
    [[nodiscard]] bool isRequired(int stop) const { return stops_[stop].required; }

    [[nodiscard]] const RouteTotals& totals(int route) const { return totals_[route]; }
    [[nodiscard]] int visitCount() const { return whole_.visits; }
    [[nodiscard]] int missingRequired() const { return whole_.missingRequired; }
    /// Equal for plans that drive the same legs with the same types of vehicle.
    [[nodiscard]] std::uint64_t hash() const { return whole_.hash; }
    [[nodiscard]] Tour tour(int route) const;
    [[nodiscard]] Tours tours() const;

    /// Replaces the plan, and commits. Stops that appear twice keep their first place, and tours that find
    /// no free vehicle of their type are left out.
    void assign(const Tours& tours);
    /// For a stop that the plan visits.
    void require(int stop) { stops_[stop].required = true; }
    /// Puts unvisited stops, in order, after a node that is not a tail.
    void insert(int after, std::span<const int> stops);
    void insert(int after, int stop) { insert(after, {&stop, 1}); }
    /// Takes out the stops from `first` to `last` of one route, and appends them to `taken`.
    void remove(int first, int last, std::vector<int>& taken);
    /// Turns round the stops from `first` to `last` of one route.
    void reverse(int first, int last);

    [[nodiscard]] std::span<const Saved> changedNodes() const { return savedNodes_; }
    [[nodiscard]] std::span<const std::pair<int, RouteTotals>> changedRoutes() const { return savedRoutes_; }
    void commit();
    void undo();

private:
    struct StopFacts {
        double reward;
        double service;
        bool required;
    };
    struct Whole {
        int visits = 0;
        int missingRequired = 0;
        std::uint64_t hash = 0;
    };

    Node& edit(int node);
    RouteTotals& editRoute(int route);
    void save(int node);
    void countDelay(RouteTotals& totals, const Node& node, int to, int sign);
    void countLeg(RouteTotals& totals, int from, int sign);
    void countStop(RouteTotals& totals, int stop, int sign);
    void join(RouteTotals& totals, int from, int to);

    const Network& network_;
    const DelayProfile* profile_;
    int stopCount_;
    std::vector<StopFacts> stops_;
    std::vector<Node> nodes_;
    std::vector<int> types_;
    std::vector<RouteTotals> totals_;
    std::vector<double> zoneWeights_;
    Whole whole_;

    std::vector<Saved> savedNodes_;
    std::vector<std::pair<int, RouteTotals>> savedRoutes_;
    std::vector<std::pair<int, double>> savedZones_;
    Whole savedWhole_;
    /// The change in which each node and route was last saved.
    std::vector<std::uint64_t> nodeStamps_;
    std::vector<std::uint64_t> routeStamps_;
    std::uint64_t stamp_ = 1;
};

}  // namespace leeway::search
