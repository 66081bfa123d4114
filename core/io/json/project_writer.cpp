#include <leeway/internal/limits.h>
#include "core/io/json/plan_json.h"
#include "core/io/json/project_format.h"
#include "core/io/json/settings_json.h"
#include "core/io/project_file.h"

#include <fmt/format.h>

#include <cmath>
#include <iterator>

namespace leeway::io {
namespace {

template <class Items, class Write>
Json listJson(const Items& items, Write write) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(std::invoke(write, item));
    }
    return list;
}

Json stopJson(const Stop& stop) {
    Json json;
    const auto unlessDefault = [&]<class Value>(const char* key, const Value& value) {
        if (value != Value{}) {
            json[key] = value;
        }
    };
    json["id"] = stop.id;
    unlessDefault("name", stop.name);
    json["x"] = stop.position.x;
    json["y"] = stop.position.y;
    json["reward"] = stop.reward;
    unlessDefault("service", stop.service);
    unlessDefault("required", stop.required);
    unlessDefault("excluded", stop.excluded);
    unlessDefault("zone", stop.zone);
    return json;
}

/// A string a row: as JSON numbers, a large matrix would take several times the memory to read.
Json matrixJson(const std::vector<double>& matrix, std::size_t size) {
    Json rows = Json::array();
    for (std::size_t from = 0; from < size; ++from) {
        std::string row;
        for (std::size_t to = 0; to < size; ++to) {
            const double time = matrix.at(from * size + to);
            row += to > 0 ? " " : "";
            row += std::isinf(time) ? std::string(project_format::closedLeg) : fmt::to_string(time);
        }
        rows.push_back(row);
    }
    return rows;
}

Json instanceJson(const Instance& instance) {
    Json json;
    json["name"] = instance.name;
    json["vehicles"] = instance.vehicles;
    json["deadline"] = instance.deadline;
    json["start"] = instance.stops.at(instance.start).id;
    json["end"] = instance.end ? Json(instance.stops.at(*instance.end).id) : Json();
    json["coordinates"] = nameIn(project_format::coordinates, instance.coordinates);
    json["metric"] = nameIn(project_format::metrics, instance.metric);
    json["speed"] = instance.speed;
    json["stops"] = listJson(instance.stops, stopJson);
    if (instance.matrix) {
        json["matrix"] = matrixJson(*instance.matrix, instance.stops.size());
    }
    return json;
}

Json legJson(const std::string& from, const std::string& to) {
    Json json;
    json["from"] = from;
    json["to"] = to;
    return json;
}

Json historyJson(const History& history) {
    Json json;
    json["name"] = history.name;
    json["low"] = listJson(history.rows, &Observation::low);
    json["high"] = listJson(
        history.rows, [](const Observation& row) { return std::isinf(row.high) ? Json() : Json(row.high); });
    json["planned"] = listJson(history.rows, &Observation::planned);
    json["leg"] = listJson(history.rows, &Observation::leg);
    json["legs"] = listJson(history.legs, [](const LegName& leg) { return legJson(leg.from, leg.to); });
    return json;
}

}  // namespace

std::string projectToText(const Project& project) {
    // What could not be opened again must not replace a file that can.
    validate(project.instance);
    validate(project.settings);
    Json json;
    json["type"] = project_format::type;
    json["format"] = project_format::version;
    json["saved_by"] = LEEWAY_VERSION;
    json["settings"] = settingsJson(project.settings);
    json["plans"] =
        listJson(project.plans, [&](const Plan& plan) { return planJson(project.instance, plan); });
    json["history"] = project.history ? historyJson(*project.history) : Json();
    json["instance"] = instanceJson(project.instance);
    std::string text = toText(json);
    if (text.size() > limits::fileBytes) {
        throw InputError(
            fmt::format("the project is past the limit of {} MB for a file", limits::fileBytes >> 20U));
    }
    return text;
}

}  // namespace leeway::io
