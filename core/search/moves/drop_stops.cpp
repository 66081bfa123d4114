#include "core/search/moves/moves.h"
#include "core/search/moves/prediction.h"

#include <limits>

namespace leeway::search {
namespace {

constexpr int mostDrops = 10;

struct Drop {
    int stop = Tour::none;
    double legSaving = 0;
    double loss = std::numeric_limits<double>::infinity();
};

/// The stop that loses least for the load that it saves; of a long route, the worst of a random stretch.
Drop cheapestDrop(Workbench& bench, int route, double overrun) {
    constexpr int stretch = 32;
    const Tour& tour = bench.tour;
    int stop = tour.totals(route).stops > stretch ? bench.anyVisit() : Tour::none;
    if (stop == Tour::none || tour[stop].route != route) {
        stop = tour[tour.head(route)].next;
    }
    Drop best;
    for (int left = std::min(stretch, tour.totals(route).stops); left > 0; --left) {
        const Tour::Node& node = tour[stop];
        const double legSaving = bench.legLoad(tour[node.previous].time) + bench.legLoad(node.time) -
                                 bench.legLoad(node.previous, node.next);
        double saving = legSaving + tour.service(stop) + bench.rates.perStop;
        if (tour.totals(route).stops == 1) {
            // The vehicle then stays home, even if the direct leg to the end is closed or slow.
            saving = std::max(saving, overrun);
        }
        const double gain = bench.prices.time * saving + bench.prices.overrun * std::min(saving, overrun);
        if (gain > 0 && tour.reward(stop) < best.loss * gain && !tour.isRequired(stop)) {
            best = {stop, legSaving, tour.reward(stop) / gain};
        }
        stop = tour.isStop(node.next) ? node.next : tour[tour.head(route)].next;
    }
    return best;
}

}  // namespace

void dropStops(Workbench& bench, bool untilSafe) {
    Tour& tour = bench.tour;
    const auto routes = untilSafe ? tour.routeCount() : std::ssize(tour.changedRoutes());
    for (int i = 0; i < routes; ++i) {
        const int route = untilSafe ? i : tour.changedRoutes()[i].first;
        for (int left = untilSafe ? tour.totals(route).stops : mostDrops;
             left > 0 && tour.totals(route).stops > 0; --left) {
            const double overrun = -bench.room(route);
            const Drop drop = overrun > 0 ? cheapestDrop(bench, route, overrun) : Drop{};
            if (drop.stop == Tour::none || (drop.loss >= 1 && !untilSafe)) {
                break;
            }
            [[maybe_unused]] const Prediction prediction(bench, drop.legSaving);
            tour.remove(drop.stop, drop.stop, bench.removed);
        }
    }
}

}  // namespace leeway::search
