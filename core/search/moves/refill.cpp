#include "core/search/moves/refill.h"

#include <algorithm>
#include <utility>

namespace leeway::search {
namespace {

/// Above any price that a stop could be asked to pay, and below the price of having no place.
constexpr float priceless = 1e20F;

}  // namespace

Refill::Refill(Workbench& bench)
    : bench_(bench), slots_(bench.tour.routeCount(), Tour::none), stamps_(bench.tour.nodeCount()) {}

inline void Refill::addCandidate(int stop) {
    if (candidates_.count < mostCandidates && bench_.isReachable[stop] != 0 &&
        std::exchange(stamps_[stop], stamp_) != stamp_) {
        candidates_.stop[candidates_.count++] = stop;
    }
}

inline Gap Refill::gapAfter(int after, int slot) const {
    const Tour::Node& node = bench_.tour[after];
    return {after, node.site, bench_.tour[node.next].site, slot,
            static_cast<float>(bench_.legLoad(node.time))};
}

inline void Refill::addGap(int after) {
    if (std::exchange(stamps_[after], stamp_) == stamp_) {
        return;
    }
    const int route = bench_.tour[after].route;
    if (slots_[route] == Tour::none) {
        slots_[route] = static_cast<int>(routes_.size());
        routes_.push_back(route);
    }
    gaps_.push_back(gapAfter(after, slots_[route]));
}

void Refill::begin() {
    ++stamp_;
    for (const int route : routes_) {
        slots_[route] = Tour::none;
    }
    routes_.clear();
    gaps_.clear();
    candidates_.count = 0;

    const Tour& tour = bench_.tour;
    for (const int stop : bench_.forced) {
        if (!tour.isVisited(stop)) {
            addCandidate(stop);
        }
    }
    forcedCount_ = candidates_.count;
    for (const int stop : bench_.removed) {
        if (!tour.isVisited(stop)) {
            addCandidate(stop);
        }
    }
    for (const auto& [index, was] : tour.changedNodes()) {
        const Tour::Node& node = tour[index];
        if (node.route != Tour::none && node.next != was.next && node.next != was.previous) {
            addGap(index);
        }
    }
}

void Refill::includeAround(int seed, int count) {
    const Tour& tour = bench_.tour;
    const auto include = [&](int stop) {
        if (tour.isVisited(stop)) {
            addGap(stop);
            addGap(tour[stop].previous);
        } else {
            addCandidate(stop);
        }
    };
    include(seed);
    const std::span<const Neighbour> neighbours = bench_.network.neighbours(seed);
    for (const Neighbour& neighbour : neighbours.first(std::min<std::size_t>(count, neighbours.size()))) {
        include(neighbour.stop);
    }
}

void Refill::includeDistantLegs() {
    constexpr int mostLegs = 200;
    const Tour& tour = bench_.tour;
    if (tour.visitCount() > mostLegs) {
        for (int i = 0; i < mostLegs / 4; ++i) {
            addGap(bench_.anyVisit());
        }
        return;
    }
    for (int route = 0; route < tour.routeCount(); ++route) {
        for (int stop = tour[tour.head(route)].next; tour.isStop(stop); stop = tour[stop].next) {
            addGap(stop);
        }
    }
}

void Refill::addDepotGaps() {
    // Legs at the depots are long, and pass stops whose neighbours are in no route. Of a large fleet, take a
    // few.
    constexpr int mostRoutes = 6;
    const Tour& tour = bench_.tour;
    const int first =
        tour.routeCount() > mostRoutes ? bench_.random.below(tour.routeCount() - mostRoutes + 1) : 0;
    for (int route = first; route < std::min(first + mostRoutes, tour.routeCount()); ++route) {
        addGap(tour.head(route));
        addGap(tour[tour.tail(route)].previous);
    }
}

void Refill::weighCandidates() {
    const Tour& tour = bench_.tour;
    const std::span<const Embedded> points = bench_.network.embedding();
    const auto noise = static_cast<float>(bench_.random.unit());
    std::uint64_t bits = 0;
    for (int i = 0; i < candidates_.count; ++i) {
        const int stop = candidates_.stop[i];
        if (!points.empty()) {
            candidates_.x[i] = points[stop][0];
            candidates_.y[i] = points[stop][1];
            candidates_.z[i] = points[stop][2];
        }
        // One draw has enough bits for the noise of eight stops.
        bits = i % 8 == 0 ? bench_.random.engine()() : bits >> 8U;
        const float factor = 1 - noise * static_cast<float>(bits & 255U) / 256;
        const bool compulsory = i < forcedCount_ || tour.isRequired(stop);
        const auto reward = static_cast<float>(tour.reward(stop));
        candidates_.overhead[i] = static_cast<float>(tour.service(stop) + bench_.rates.perStop);
        candidates_.prize[i] = compulsory ? priceless : reward;
        candidates_.appeal[i] = (compulsory ? priceless : reward + 1 / priceless) * factor * factor;
    }
    std::fill(candidates_.prize.begin() + candidates_.count,
              candidates_.prize.begin() + (candidates_.count + 15) / 16 * 16, -noPlace);
}

inline float Refill::roomLeft(int route, float toFirstOrder) const {
    // Rating a route under delays is slow, and one more stop barely changes the shape of a long route's
    // delay.
    constexpr int longRoute = 10;
    return bench_.problem.profile && bench_.tour.totals(route).stops > longRoute
               ? toFirstOrder
               : static_cast<float>(bench_.room(route));
}

void Refill::run(Prices prices) {
    Tour& tour = bench_.tour;
    addDepotGaps();
    weighCandidates();
    if (offers_.size() < routes_.size()) {
        offers_.resize(routes_.size());
    }
    const std::span<Offers> offers = std::span(offers_).first(routes_.size());
    for (std::size_t slot = 0; slot < offers.size(); ++slot) {
        std::fill_n(offers[slot].cost.begin(), (candidates_.count + 15) / 16 * 16, noPlace);
        offers[slot].room = static_cast<float>(bench_.room(routes_[slot]));
    }
    const LegLoad legLoad{static_cast<float>(bench_.rates.linear),
                          static_cast<float>(bench_.rates.quadratic)};
    scanGaps(bench_.network, candidates_, gaps_, legLoad, false, offers);

    // Little damping takes the stops by reward per time; much of it takes them by reward, or at random.
    const double typicalLeg =
        bench_.risk.goal().deadline * tour.routeCount() / (tour.visitCount() + tour.routeCount());
    const double draw = bench_.random.unit();
    const Appetite appetite{static_cast<float>(prices.time), static_cast<float>(prices.overrun),
                            static_cast<float>(1e-12 + typicalLeg * (0.02 + 3 * draw * draw * draw))};
    for (Choice choice; (choice = chooseInsertion(candidates_, offers, appetite)).slot >= 0;) {
        const int stop = candidates_.stop[choice.candidate];
        const int after = offers[choice.slot].after[choice.candidate];
        tour.insert(after, stop);
        candidates_.prize[choice.candidate] = -noPlace;
        Offers& row = offers[choice.slot];
        row.room = roomLeft(routes_[choice.slot], row.room - row.cost[choice.candidate]);
        const std::array split{gapAfter(after, choice.slot), gapAfter(stop, choice.slot)};
        scanGaps(bench_.network, candidates_, split, legLoad, true, offers);
    }
}

}  // namespace leeway::search
