#include "core/search/tour.h"

#include <algorithm>
#include <cassert>

namespace leeway::search {
namespace {

std::uint64_t legHash(int from, int to) {
    const std::uint64_t mixed =
        (static_cast<std::uint64_t>(from) << 20U | static_cast<std::uint64_t>(to)) * 0x9e3779b97f4a7c15U;
    return (mixed ^ (mixed >> 29U)) * 0xbf58476d1ce4e5b9U;
}

}  // namespace

Tour::Tour(const Network& network, const DelayProfile* profile)
    : network_(network), profile_(profile), stopCount_(network.size()) {
    const Instance& instance = network.instance();
    for (const Stop& stop : instance.stops) {
        stops_.push_back(
            {stop.reward, stop.service, stop.required && !instance.isDepot(static_cast<int>(stops_.size()))});
    }
    totals_.resize(std::min(instance.vehicles, stopCount_));
    nodes_.resize(stopCount_ + 2 * totals_.size());
    nodeStamps_.resize(nodes_.size());
    routeStamps_.resize(totals_.size());
    assign({});
}

void Tour::assign(const Visits& visits) {
    whole_ = {};
    for (int stop = 0; stop < stopCount_; ++stop) {
        nodes_[stop] = {.site = stop};
        whole_.missingRequired += isRequired(stop) ? 1 : 0;
    }
    zoneWeights_.assign(profile_ != nullptr ? totals_.size() * profile_->trackedZones() : 0, 0);
    for (int route = 0; route < routeCount(); ++route) {
        nodes_[head(route)] = {.route = route, .site = network_.start()};
        nodes_[tail(route)] = {.route = route, .site = network_.end()};
        RouteTotals& totals = totals_[route] = {};
        int last = head(route);
        if (route < std::ssize(visits)) {
            for (const int stop : visits[route]) {
                if (!isVisited(stop)) {
                    nodes_[stop].route = route;
                    countStop(totals, stop, 1);
                    join(totals, std::exchange(last, stop), stop);
                }
            }
        }
        join(totals, last, tail(route));
    }
    commit();
}

Visits Tour::visits() const {
    Visits result;
    for (int route = 0; route < routeCount(); ++route) {
        if (totals_[route].stops > 0) {
            std::vector<int>& stops = result.emplace_back();
            stops.reserve(totals_[route].stops);
            for (int node = nodes_[head(route)].next; isStop(node); node = nodes_[node].next) {
                stops.push_back(node);
            }
        }
    }
    return result;
}

inline Tour::Node& Tour::edit(int node) {
    if (std::exchange(nodeStamps_[node], stamp_) != stamp_) {
        savedNodes_.push_back({node, nodes_[node]});
    }
    return nodes_[node];
}

inline RouteTotals& Tour::editRoute(int route) {
    if (std::exchange(routeStamps_[route], stamp_) != stamp_) {
        savedRoutes_.emplace_back(route, totals_[route]);
    }
    return totals_[route];
}

inline void Tour::countLeg(RouteTotals& totals, int from, int sign) {
    const Node& node = nodes_[from];
    const int to = nodes_[node.next].site;
    totals.duration += sign * node.time;
    whole_.hash += sign * legHash(node.site, to);
    if (profile_ == nullptr || to == network_.nowhere()) {
        return;
    }
    const LegDelay leg = profile_->leg(node.site, to, node.time);
    const double weight = sign * leg.weight;
    totals.shift += sign * leg.shift;
    totals.weight += weight;
    totals.weight2 += weight * leg.weight;
    totals.weight3 += weight * leg.weight * leg.weight;
    if (profile_->trackedZones() > 0) {
        const int cell = node.route * profile_->trackedZones() + profile_->trackedZone(to);
        const double before = zoneWeights_[cell];
        const double after = zoneWeights_[cell] += weight;
        savedZones_.emplace_back(cell, before);
        totals.zone2 += after * after - before * before;
        totals.zone3 += after * after * after - before * before * before;
    }
}

inline void Tour::countStop(RouteTotals& totals, int stop, int sign) {
    totals.stops += sign;
    totals.reward += sign * reward(stop);
    totals.duration += sign * service(stop);
    whole_.visits += sign;
    whole_.missingRequired -= isRequired(stop) ? sign : 0;
}

inline void Tour::join(RouteTotals& totals, int from, int to) {
    Node& node = edit(from);
    edit(to).previous = from;
    node.next = to;
    node.time = time(from, to);
    countLeg(totals, from, 1);
}

void Tour::insert(int after, std::span<const int> stops) {
    const int route = nodes_[after].route;
    const int before = nodes_[after].next;
    RouteTotals& totals = editRoute(route);
    countLeg(totals, after, -1);
    for (const int stop : stops) {
        assert(!isVisited(stop));
        edit(stop).route = route;
        countStop(totals, stop, 1);
        join(totals, std::exchange(after, stop), stop);
    }
    join(totals, after, before);
}

void Tour::remove(int first, int last, std::vector<int>& taken) {
    const int after = nodes_[first].previous;
    const int before = nodes_[last].next;
    RouteTotals& totals = editRoute(nodes_[first].route);
    countLeg(totals, after, -1);
    for (int stop = first; stop != before; stop = nodes_[stop].next) {
        assert(isStop(stop));
        countLeg(totals, stop, -1);
        countStop(totals, stop, -1);
        edit(stop).route = none;
        taken.push_back(stop);
    }
    join(totals, after, before);
}

void Tour::reverse(int first, int last) {
    const int after = nodes_[first].previous;
    const int before = nodes_[last].next;
    RouteTotals& totals = editRoute(nodes_[first].route);
    countLeg(totals, after, -1);
    countLeg(totals, last, -1);
    int leading = after;
    for (int stop = last; stop != after;) {
        const int earlier = nodes_[stop].previous;
        if (earlier != after) {
            countLeg(totals, earlier, -1);
        }
        join(totals, leading, stop);
        leading = std::exchange(stop, earlier);
    }
    join(totals, first, before);
}

void Tour::commit() {
    savedNodes_.clear();
    savedRoutes_.clear();
    savedZones_.clear();
    savedWhole_ = whole_;
    ++stamp_;
}

void Tour::undo() {
    for (const Saved& saved : savedNodes_) {
        nodes_[saved.index] = saved.node;
    }
    for (const auto& [route, totals] : savedRoutes_) {
        totals_[route] = totals;
    }
    for (; !savedZones_.empty(); savedZones_.pop_back()) {
        zoneWeights_[savedZones_.back().first] = savedZones_.back().second;
    }
    whole_ = savedWhole_;
    commit();
}

}  // namespace leeway::search
