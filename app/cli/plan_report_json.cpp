#include <leeway/internal/json.h>

#include "app/cli/fit_report.h"
#include "app/cli/plan_report.h"
#include "app/cli/replan_report.h"

#include <array>

namespace leeway::cli {
namespace {

io::Json percentilesJson(double median, double percentile90, double percentile99) {
    io::Json json;
    json["median"] = median;
    json["p90"] = percentile90;
    json["p99"] = percentile99;
    return json;
}

void addFinish(io::Json& plan, const PlanReport& report, std::size_t rank) {
    if (rank < report.finishes.size()) {
        const study::Finish& finish = report.finishes[rank];
        plan["finish"] = percentilesJson(finish.median, finish.percentile90, finish.percentile99);
    }
}

io::Json latenessJson(const PlanReport& report) {
    io::Json json = fitsJson(report.lateness->fit);
    json["origin"] = report.lateness->origin;
    if (const auto late = report.fittedLateBy(report.project.settings.epsilon)) {
        json["late_probability"] = *late;
    }
    json["finish"] =
        percentilesJson(report.fittedFinish(0.5), report.fittedFinish(0.9), report.fittedFinish(0.99));
    return json;
}

io::Json skippedJson(const PlanReport& report) {
    io::Json list = io::Json::array();
    for (const SkippedStop& skipped : report.solution.skipped) {
        io::Json& item = list.emplace_back();
        item["stop"] = report.project.instance.stops[skipped.stop].id;
        item["reason"] = io::skipReasonKey(skipped.reason);
    }
    return list;
}

io::Json violationsJson(const PlanReport& report) {
    // In the order of Violation::Rule.
    constexpr std::array rules{"late_probability", "margin",   "service_level", "capacity", "skills",
                               "vehicle",          "required", "excluded",      "lock"};
    const Instance& instance = report.project.instance;
    io::Json list = io::Json::array();
    for (const Violation& violation : violations(instance, report.project.settings, report.solution.plan)) {
        io::Json& item = list.emplace_back();
        item["rule"] = rules.at(static_cast<std::size_t>(violation.rule));
        if (violation.route) {
            item["route"] = *violation.route + 1;
        }
        if (violation.stop) {
            item["stop"] = instance.stops[*violation.stop].id;
        }
        item["message"] = violation.message;
    }
    return list;
}

}  // namespace

std::string reportJson(const PlanReport& report) {
    const Instance& instance = report.project.instance;
    const Solution& solution = report.solution;
    io::Json json = io::resultJson();
    json.update(io::planJson(instance, solution.plan, solution.unmet ? Arrivals() : report.arrivals));
    addFinish(json, report, 0);
    if (report.project.progress) {
        addReplanJson(json, report);
    }
    for (const PlanReport::LateBy& late : report.lateBy) {
        io::Json& item = json["late_by"].emplace_back();
        item["by"] = late.by;
        item["probability"] = late.probability;
        if (late.fitted) {
            item["fitted_probability"] = *late.fitted;
        }
    }
    if (report.lateness) {
        json["lateness_fit"] = latenessJson(report);
    }
    if (!solution.explanation.empty()) {
        json["explanation"] = solution.explanation;
    }
    if (solution.unmet) {
        json["unmet"]["certain"] = solution.unmet->certain;
        json["unmet"]["stops"] = io::Json::array();
        for (const int stop : solution.unmet->stops) {
            json["unmet"]["stops"].push_back(instance.stops[stop].id);
        }
        json["unmet"]["nearest"] = io::planJson(instance, report.plan, report.arrivals);
    }
    json["elite"] = io::Json::array();
    for (std::size_t rank = 0; rank < solution.elite.size(); ++rank) {
        addFinish(json["elite"].emplace_back(io::planJson(instance, solution.elite[rank])), report, rank);
    }
    json["skipped"] = skippedJson(report);
    for (const GammaTrial& trial : solution.gammaTrials) {
        io::Json& item = json["gamma_trials"].emplace_back();
        item["gamma"] = trial.gamma;
        item["late_probability"] = trial.lateProbability;
    }
    json["violations"] = violationsJson(report);
    json["still_improving"] = solution.stillImproving;
    json["assumptions"] = io::assumptionsJson(instance, report.project.settings);
    return io::toText(json);
}

}  // namespace leeway::cli
