#include <leeway/internal/limits.h>
#include "core/io/json/plan_json.h"
#include "core/io/json/project_format.h"
#include "core/io/json/settings_json.h"
#include "core/io/project_file.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace leeway::io {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();

template <class Read>
auto readIfPresent(const Field& json, const char* key, Read read) {
    const auto field = json.find(key);
    return field ? std::optional(std::invoke(read, *field)) : std::nullopt;
}

Stop readProjectStop(const Field& json) {
    return {.id = json["id"].text(),
            .name = readIfPresent(json, "name", &Field::text).value_or(""),
            .position = {json["x"].number(), json["y"].number()},
            .reward = json["reward"].number(),
            .service = readIfPresent(json, "service", &Field::number).value_or(0),
            .required = readIfPresent(json, "required", &Field::flag).value_or(false),
            .excluded = readIfPresent(json, "excluded", &Field::flag).value_or(false),
            .zone = readIfPresent(json, "zone", &Field::text).value_or("")};
}

std::vector<double> readProjectMatrix(const Field& json, std::size_t size) {
    if (json.size() != size) {
        json.refuse("must have a row for each stop");
    }
    for (std::size_t from = 0; from < size; ++from) {
        if (std::ranges::count(json.at(from).text(), ' ') + 1 != size) {
            json.at(from).refuse("must have a time for each stop");
        }
    }
    std::vector<double> times;
    times.reserve(size * size);
    for (std::size_t from = 0; from < size; ++from) {
        std::string_view rest = json.at(from).text();
        for (std::size_t to = 0; to < size; ++to) {
            const std::string_view word = rest.substr(0, rest.find(' '));
            rest.remove_prefix(std::min(rest.size(), word.size() + 1));
            const auto time = word == project_format::closedLeg ? infinite : parsePlainNumber(word);
            if (!time) {
                json.at(from).refuse(fmt::format("holds {}, which is no time", inQuotes(word)));
            }
            times.push_back(*time);
        }
    }
    return times;
}

Instance readInstance(const Field& json) {
    Instance instance{.name = json["name"].text(),
                      .stops = json["stops"].list(readProjectStop),
                      .vehicles = json["vehicles"].integer(),
                      .deadline = json["deadline"].number(),
                      .coordinates = readEnum<Coordinates>(json["coordinates"], project_format::coordinates),
                      .metric = readEnum<Metric>(json["metric"], project_format::metrics),
                      .speed = json["speed"].number()};
    const PlanReader ids(instance);
    instance.start = ids.stop(json["start"]);
    instance.end = readIfPresent(json, "end", [&](const Field& id) { return ids.stop(id); });
    if (const auto matrix = json.find("matrix")) {
        instance.matrix =
            std::make_shared<const std::vector<double>>(readProjectMatrix(*matrix, instance.stops.size()));
    }
    return instance;
}

History readProjectHistory(const Field& json) {
    History history{.name = json["name"].text()};
    history.legs = json["legs"].list([](const Field& leg) {
        return LegName{leg["from"].text(), leg["to"].text()};
    });
    const Field low = json["low"];
    const Field high = json["high"];
    const Field planned = json["planned"];
    const Field leg = json["leg"];
    history.rows.reserve(low.size());
    for (std::size_t i = 0; i < low.size(); ++i) {
        const Field most = high.at(i);
        const Observation& row = history.rows.emplace_back(Observation{
            low.at(i).number(), most.raw().is_null() ? infinite : most.number(), planned.at(i).number(),
            static_cast<int>(leg.at(i).integer(-1, std::ssize(history.legs) - 1))});
        if (row.low > row.high) {
            most.refuse("is below its minimum");
        }
        if (row.planned < 0) {
            planned.at(i).refuse("is negative");
        }
    }
    return history;
}

/// A plan's routes are drawn and driven without another check.
void checkRoutes(const Field& json, const Plan& plan, const Instance& instance) {
    for (const Route& route : plan.routes) {
        const Path& stops = route.stops;
        if (stops.size() < 2 || stops.front() != instance.start ||
            stops.back() != instance.end.value_or(stops.back())) {
            json.refuse("has a route that does not run from the start to the end");
        }
    }
}

}  // namespace

Project projectFromText(std::string_view text, const std::string& file) {
    const auto document = parseJson(text, file);
    const Field json(document, file);
    if (readIfPresent(json, "type", &Field::text) != project_format::type) {
        throw InputError(file, 0, "this JSON is no Leeway project");
    }
    if (const int format = json["format"].integer(); format > project_format::version) {
        const auto version = readIfPresent(json, "saved_by", &Field::text);
        throw InputError(
            file, 0,
            fmt::format("this project was saved in format {} by a later version of Leeway{}; this is "
                        "Leeway {}, which reads format {}",
                        format, version ? ", " + inQuotes(*version) : "", LEEWAY_VERSION,
                        project_format::version));
    }
    Project project;
    project.instance = readInstance(json["instance"]);
    project.settings = readSettings(json["settings"]);
    try {
        validate(project.instance);
        validate(project.settings);
    } catch (const InputError& error) {
        throw InputError(file, 0, error.cause());
    }
    project.history = readIfPresent(json, "history", readProjectHistory);
    const PlanReader plans(project.instance);
    project.plans = json["plans"].list([&](const Field& item) {
        Plan plan = plans.plan(item);
        checkRoutes(item, plan, project.instance);
        return plan;
    });
    return project;
}

}  // namespace leeway::io
