#include <leeway/internal/roads.h>
#include <leeway/internal/roster.h>
#include <leeway/internal/wording.h>
#include <leeway/internal/writers.h>

#include <cmath>

namespace leeway::io {
namespace {

void addDayHeaders(CsvWriter& csv, const Instance& instance, const DayFeatures& day) {
    for (const char* header : {"vehicle_name", "address", "open", "close", "wait", "planned_departure",
                               "promised_from", "promised_to", "on_time_probability"}) {
        csv.text(header);
    }
    for (int dimension = 0; dimension < day.loads; ++dimension) {
        csv.text(loadHeader(instance, "demand", dimension))
            .text(loadHeader(instance, "route_load", dimension));
    }
    csv.text("assumptions");
}

void addLoadCells(CsvWriter& csv, const Stop& stop, const Schedule& schedule, int dimensions) {
    for (int dimension = 0; dimension < dimensions; ++dimension) {
        csv.number(dimension < std::ssize(stop.demand) ? stop.demand[dimension] : 0);
        csv.number(dimension < std::ssize(schedule.load) ? schedule.load[dimension] : 0);
    }
}

}  // namespace

std::string routesCsv(const Instance& instance, const Settings& settings, const Plan& plan,
                      const Arrivals& arrivals) {
    const DayFeatures day(instance);
    CsvWriter csv;
    for (const char* header :
         {"vehicle", "order", "stop", "name", "planned_arrival", "median_arrival", "p90_arrival"}) {
        csv.text(header);
    }
    if (day.any()) {
        addDayHeaders(csv, instance, day);
    }
    if (instance.roads) {
        csv.text("leg_km");
    }
    csv.endRow();
    const std::vector<Schedule> planned = schedules(instance, plan);
    const std::vector<std::string> names = vehicleNames(instance, plan);
    const std::vector<int> vehicles = model::Roster(instance).of(plan);
    const std::string statement = riskStatement(instance, settings);
    const auto addTime = [&](double time) { csv.time(instance, day.clock ? std::round(time) : time); };
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        const Path& path = plan.routes[route].stops;
        for (int order = 0; order < std::ssize(path); ++order) {
            const Stop& stop = instance.stops.at(path[order]);
            const Arrival& arrival = arrivals.at(route).at(order);
            csv.number(vehicles[route] + 1).number(order).text(stop.id).text(stop.name);
            for (const double time : {arrival.planned, arrival.median, arrival.percentile90}) {
                addTime(time);
            }
            if (day.any()) {
                const Visit& visit = planned[route].visits[order];
                const Interval promised = promisedWindow(instance, stop, arrival);
                csv.text(names[route])
                    .text(stop.address)
                    .time(instance, stop.open)
                    .time(instance, stop.close);
                csv.number(visit.wait);
                addTime(visit.departure);
                csv.time(instance, promised.low)
                    .time(instance, promised.high)
                    .number(arrival.onTimeProbability);
                addLoadCells(csv, stop, planned[route], day.loads);
                csv.text(order == 0 ? statement : "");
            }
            if (instance.roads) {
                csv.number(
                    roads::kilometres(instance, path[std::max(order - 1, 0)], path[order]).value_or(NAN));
            }
            csv.endRow();
        }
    }
    return csv.str();
}

}  // namespace leeway::io
