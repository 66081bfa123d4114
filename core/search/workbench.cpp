#include "core/search/workbench.h"

namespace leeway::search {

Workbench::Workbench(const Problem& shared, const RiskModel& model, std::uint64_t seed)
    : problem(shared),
      network(shared.network),
      risk(model),
      tour(network, shared.profile.get()),
      random(seed),
      isReachable(network.size()) {
    const Instance& instance = network.instance();
    const double limit = risk.goal().deadline - risk.goal().margin + model::timeTolerance;
    for (int stop = 0; stop < network.size(); ++stop) {
        if (!instance.isDepot(stop) && !instance.stops[stop].excluded &&
            problem.reach.leastDuration(stop) <= limit) {
            reachable.push_back(stop);
            isReachable[stop] = 1;
        }
    }
}

int Workbench::anyVisit() {
    if (tour.visitCount() == 0) {
        return Tour::none;
    }
    // Where few stops are visited, counting along the routes is quicker than drawing until one is hit.
    if (tour.visitCount() * tour.visitCount() < 4 * std::ssize(reachable)) {
        int rank = random.below(tour.visitCount());
        int route = 0;
        for (; rank >= tour.totals(route).stops; ++route) {
            rank -= tour.totals(route).stops;
        }
        int stop = tour[tour.head(route)].next;
        for (; rank > 0; --rank) {
            stop = tour[stop].next;
        }
        return stop;
    }
    while (true) {
        if (const int stop = anyStop(); tour.isVisited(stop)) {
            return stop;
        }
    }
}

}  // namespace leeway::search
