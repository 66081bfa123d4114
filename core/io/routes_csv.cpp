#include <leeway/internal/roads.h>
#include <leeway/internal/roster.h>
#include <leeway/internal/wording.h>
#include <leeway/internal/writers.h>

#include <cmath>

namespace leeway::io {
namespace {

/// To two decimals, or in a unit so large that they would not do, to four digits.
double roundedTime(double time) {
    const double scale = time > 1e-12 && time < 10 ? std::pow(10, 3 - std::floor(std::log10(time))) : 100;
    return std::round(time * scale) / scale;
}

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
    const bool onGlobe = instance.coordinates == Coordinates::LatLon;
    const bool hasPositions = instance.coordinates != Coordinates::LaidOut;
    if (hasPositions) {
        csv.text(onGlobe ? "lat" : "x").text(onGlobe ? "lon" : "y");
    }
    csv.endRow();
    const std::vector<Schedule> planned = schedules(instance, plan);
    const std::vector<std::string> names = vehicleNames(instance, plan);
    const std::vector<int> vehicles = model::Roster(instance).of(plan);
    const std::string statement = planStatement(instance, settings, plan);
    const auto addTime = [&](double time) {
        csv.time(instance, day.clock ? std::round(time) : roundedTime(time));
    };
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
                csv.number(roundedTime(visit.wait));
                addTime(visit.departure);
                addTime(promised.low);
                addTime(promised.high);
                csv.number(std::round(arrival.onTimeProbability * 1e4) / 1e4);
                addLoadCells(csv, stop, planned[route], day.loads);
                csv.text(order == 0 ? statement : "");
            }
            if (instance.roads) {
                const auto length = roads::kilometres(instance, path[std::max(order - 1, 0)], path[order]);
                csv.number(std::round(length.value_or(NAN) * 1e3) / 1e3);
            }
            if (hasPositions) {
                const auto [x, y] = stop.position;
                csv.number(onGlobe ? y : x).number(onGlobe ? x : y);
            }
            csv.endRow();
        }
    }
    return csv.str();
}

}  // namespace leeway::io
