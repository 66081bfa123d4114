#include <leeway/internal/writers.h>

namespace leeway::io {

std::string routesCsv(const Instance& instance, const Plan& plan, const Arrivals& arrivals) {
    CsvWriter csv{"vehicle", "order", "stop", "name", "planned_arrival", "median_arrival", "p90_arrival"};
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        const Path& path = plan.routes[route].stops;
        for (int order = 0; order < std::ssize(path); ++order) {
            const Stop& stop = instance.stops.at(path[order]);
            const Arrival& arrival = arrivals.at(route).at(order);
            csv.number(route + 1).number(order).text(stop.id).text(stop.name);
            csv.number(arrival.planned).number(arrival.median).number(arrival.percentile90).endRow();
        }
    }
    return csv.str();
}

}  // namespace leeway::io
