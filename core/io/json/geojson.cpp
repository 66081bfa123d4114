#include <leeway/error.h>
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
Json linesAlong(const Instance& instance, const Path& path) {
    Json lines = Json::array({Json::array()});
    for (std::size_t i = 0; i < path.size(); ++i) {
        const Point to = wrapped(instance.stops.at(path[i]).position);
        const Point from = i > 0 ? wrapped(instance.stops[path[i - 1]].position) : to;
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

}  // namespace

std::string routesGeoJson(const Instance& instance, const Plan& plan) {
    if (instance.coordinates != Coordinates::LatLon) {
        throw InputError("GeoJSON needs stops with latitude and longitude");
    }
    Json json;
    json["type"] = "FeatureCollection";
    Json& features = json["features"] = Json::array();
    int vehicle = 0;
    for (const Route& route : plan.routes) {
        Json lines = linesAlong(instance, route.stops);
        const bool cut = lines.size() > 1;
        features.push_back(featureJson(cut ? "MultiLineString" : "LineString", cut ? lines : lines[0],
                                       {{"vehicle", ++vehicle},
                                        {"reward", route.reward},
                                        {"duration", route.duration},
                                        {"on_time_probability", route.onTimeProbability}}));
        for (std::size_t order = 0; order < route.stops.size(); ++order) {
            const Stop& stop = instance.stops[route.stops[order]];
            features.push_back(featureJson("Point", positionJson(wrapped(stop.position)),
                                           {{"vehicle", vehicle},
                                            {"order", order},
                                            {"stop", stop.id},
                                            {"name", stop.name},
                                            {"reward", stop.reward}}));
        }
    }
    return toText(json);
}

}  // namespace leeway::io
