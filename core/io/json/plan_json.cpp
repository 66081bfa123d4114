#include "core/io/json/plan_json.h"

#include <leeway/internal/importing.h>
#include <leeway/internal/writers.h>

#include "core/io/json/project_format.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

namespace leeway::io {
namespace {

constexpr int resultFormat = 1;

Json intervalJson(Interval interval) {
    return Json::array({interval.low, interval.high});
}

Interval readInterval(const Field& json) {
    return {json.at(0).number(), json.at(1).number()};
}

}  // namespace

std::string metricName(Metric metric) {
    return project_format::metrics.at(static_cast<std::size_t>(metric));
}

Json resultJson() {
    return {{"format", resultFormat}};
}

Json planJson(const Instance& instance, const Plan& plan) {
    Json json;
    json["reward"] = plan.reward;
    json["expected_reward"] = plan.expectedReward;
    json["late_probability"] = plan.lateProbability;
    if (plan.lateProbabilityInterval) {
        json["late_probability_interval"] = intervalJson(*plan.lateProbabilityInterval);
    }
    json["gamma"] = plan.gamma;
    if (plan.simulated) {
        Json& simulated = json["simulated"];
        simulated["runs"] = plan.simulated->runs;
        simulated["expected_reward"] = plan.simulated->expectedReward;
        simulated["expected_reward_interval"] = intervalJson(plan.simulated->expectedRewardInterval);
        simulated["late_probability"] = plan.simulated->lateProbability;
        simulated["late_probability_interval"] = intervalJson(plan.simulated->lateProbabilityInterval);
    }
    Json& routes = json["routes"] = Json::array();
    for (const Route& route : plan.routes) {
        Json& item = routes.emplace_back();
        Json& stops = item["stops"] = Json::array();
        for (const int stop : route.stops) {
            stops.push_back(instance.stops.at(stop).id);
        }
        item["reward"] = route.reward;
        item["duration"] = route.duration;
        item["on_time_probability"] = route.onTimeProbability;
    }
    return json;
}

std::string routesJson(const Instance& instance, const Plan& plan) {
    Json json = resultJson();
    json.update(planJson(instance, plan));
    return toText(json);
}

PlanReader::PlanReader(const Instance& instance) {
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        stopById_.emplace(instance.stops[stop].id, stop);
    }
}

int PlanReader::stop(const Field& id) const {
    const std::string text = id.raw().is_number() ? fmt::format("{}", id.number()) : id.text();
    const auto found = stopById_.find(text);
    if (found == stopById_.end()) {
        id.refuse(fmt::format("is {}, but no stop has that id", inQuotes(text)));
    }
    return found->second;
}

Path PlanReader::path(const Field& route) const {
    return route["stops"].list([&](const Field& id) { return stop(id); });
}

std::vector<Path> PlanReader::paths(const Field& json) const {
    return json["routes"].list([&](const Field& route) { return path(route); });
}

Plan PlanReader::plan(const Field& json) const {
    Plan plan{.reward = json["reward"].number(),
              .expectedReward = json["expected_reward"].number(),
              .lateProbability = json["late_probability"].number(),
              .gamma = json["gamma"].number()};
    plan.routes = json["routes"].list([&](const Field& route) {
        return Route{path(route), route["reward"].number(), route["duration"].number(),
                     route["on_time_probability"].number()};
    });
    if (const auto interval = json.find("late_probability_interval")) {
        plan.lateProbabilityInterval = readInterval(*interval);
    }
    if (const auto found = json.find("simulated")) {
        const Field& simulated = *found;
        plan.simulated = {simulated["runs"].integer(), simulated["expected_reward"].number(),
                          readInterval(simulated["expected_reward_interval"]),
                          simulated["late_probability"].number(),
                          readInterval(simulated["late_probability_interval"])};
    }
    return plan;
}

std::vector<Path> readPaths(Text text, const Instance& instance) {
    const auto document = parseJson(text.whole(), text.name());
    const Field json(document, text.name());
    if (const auto format = json.find("format"); format && format->integer() > resultFormat) {
        text.refuse(
            0, fmt::format("this plan is in format {}, from a later version of Leeway", format->integer()));
    }
    const auto plans = json.find("plans");
    if (plans && plans->size() == 0) {
        text.refuse(0, "this project holds no plan");
    }
    return PlanReader(instance).paths(plans ? plans->at(0) : json);
}

}  // namespace leeway::io
