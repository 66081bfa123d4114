#include <leeway/error.h>
#include <leeway/internal/roads.h>
#include <leeway/internal/roster.h>
#include <leeway/internal/wording.h>
#include <leeway/internal/writers.h>

#include "core/io/json/document.h"

#include <cmath>

namespace leeway::io {
namespace {

Point wrapped(Point at) {
    return {std::remainder(at.x, 360.0), at.y};
}

Json positionJson(Point at) {
    return Json::array({at.x, at.y});
}

Json featureJson(const char* type, Json coordinates, Json properties) {
    Json feature;
    feature["type"] = "Feature";
    feature["geometry"]["type"] = type;
    feature["geometry"]["coordinates"] = std::move(coordinates);
    feature["properties"] = std::move(properties);
    return feature;
}

/// The path as lines, cut where it crosses the date line, as RFC 7946 asks.
Json linesAlong(const roads::Line& path) {
    Json lines = Json::array({Json::array()});
    for (std::size_t i = 0; i < path.size(); ++i) {
        const Point to = wrapped(path[i]);
        const Point from = i > 0 ? wrapped(path[i - 1]) : to;
        if (std::abs(to.x - from.x) > 180) {
            const double edge = std::copysign(180.0, from.x);
            const double span = to.x + 2 * edge - from.x;
            const double latitude = from.y + (span == 0 ? 0 : (to.y - from.y) * (edge - from.x) / span);
            lines.back().push_back(positionJson({edge, latitude}));
            lines.emplace_back(Json::array()).push_back(positionJson({-edge, latitude}));
        }
        lines.back().push_back(positionJson(to));
    }
    return lines;
}

/// A map shows properties as they are, so times come as text too.
void addDayProperties(Json& point, const Instance& instance, const Visit& visit, const Arrival& arrival) {
    const Stop& stop = instance.stops[visit.stop];
    const Interval promised = promisedWindow(instance, stop, arrival);
    point["address"] = stop.address;
    point["window"] = windowText(instance, stop);
    point["planned"] = visit.arrival;
    point["planned_time"] = timeOfDay(instance, visit.arrival);
    point["wait"] = visit.wait;
    point["promised_window"] = windowText(instance, promised.low, promised.high);
    point["on_time_probability"] = arrival.onTimeProbability;
    point["demand"] = stop.demand;
}

}  // namespace

std::string routesGeoJson(const Instance& instance, const Settings& settings, const Plan& plan,
                          const Arrivals& arrivals) {
    if (instance.coordinates != Coordinates::LatLon) {
        throw InputError("GeoJSON needs stops with latitude and longitude");
    }
    Json json;
    json["type"] = "FeatureCollection";
    Json& features = json["features"] = Json::array();
    const bool isDay = DayFeatures(instance).any();
    const std::vector<Schedule> planned = schedules(instance, plan);
    const std::vector<std::string> names = vehicleNames(instance, plan);
    const std::vector<int> vehicles = model::Roster(instance).of(plan);
    const std::string statement = planStatement(instance, settings, plan);
    for (std::size_t index = 0; index < planned.size(); ++index) {
        const Route& route = plan.routes[index];
        Json line{{"vehicle", vehicles[index] + 1},
                  {"reward", route.reward},
                  {"duration", route.duration},
                  {"on_time_probability", route.onTimeProbability},
                  {"assumptions", statement}};
        if (isDay) {
            line["vehicle_name"] = names[index];
            line["load"] = planned[index].load;
        }
        if (const auto length = roads::kilometres(instance, route.stops)) {
            line["km"] = *length;
            line["attribution"] = roads::credit;
        }
        Json lines = linesAlong(roads::pathLine(instance, route.stops));
        const bool cut = lines.size() > 1;
        features.push_back(featureJson(cut ? "MultiLineString" : "LineString", cut ? lines : lines[0], line));
        for (std::size_t order = 0; order < route.stops.size(); ++order) {
            const Stop& stop = instance.stops[route.stops[order]];
            Json point{{"vehicle", vehicles[index] + 1},
                       {"order", order},
                       {"stop", stop.id},
                       {"name", stop.name},
                       {"reward", stop.reward}};
            if (isDay) {
                point["vehicle_name"] = names[index];
                addDayProperties(point, instance, planned[index].visits[order], arrivals.at(index).at(order));
            }
            features.push_back(featureJson("Point", positionJson(wrapped(stop.position)), std::move(point)));
        }
    }
    return toText(json);
}

}  // namespace leeway::io
