#include "app/cli/replan_report.h"

#include <leeway/internal/editing.h>
#include <leeway/internal/plan_changes.h>
#include <leeway/internal/replanning.h>

#include "app/cli/console.h"
#include "app/cli/text_table.h"

#include <fmt/format.h>

#include <array>

namespace leeway::cli {
namespace {

io::Json changeJson(const Instance& rest, const model::PlanChange& change) {
    // In the order of PlanChange::Kind.
    constexpr std::array kinds{"added", "dropped", "moved", "reordered"};
    io::Json json;
    json["change"] = kinds.at(static_cast<std::size_t>(change.kind));
    if (change.stop >= 0) {
        json["stop"] = rest.stops[change.stop].id;
    }
    for (const auto& [key, vehicle] : {std::pair("from", change.from), std::pair("to", change.to)}) {
        if (vehicle >= 0) {
            json[key] = rest.fleet[vehicle].underway->label;
        }
    }
    json["message"] = io::changeText(rest, change);
    return json;
}

}  // namespace

std::string replanText(const PlanReport& report) {
    const Instance& rest = report.project.instance;
    std::string text = fmt::format("Served reward {}\n", amount(model::servedReward(rest)));
    if (report.project.progress->planned.empty()) {
        return text;
    }
    TextTable table("lrrrr");
    table.add({"Rest of the day", "Stops", "Expected", "Late", "Whole day, expected"});
    const auto addRow = [&](const char* name, const Plan& plan) {
        table.add({name, std::to_string(model::visitCount(rest, plan)), decimal(plan.expectedReward),
                   percent(plan.lateProbability), decimal(model::expectedOfWholeDay(rest, plan))});
    };
    if (report.carryingOn) {
        addRow("Carrying on", *report.carryingOn);
    }
    addRow("This plan", report.plan);
    const std::vector<model::PlanChange> changes =
        model::comparePlans(rest, model::plannedRest(rest), report.plan);
    text +=
        table.str() + (changes.empty() ? "\nNo changes.\n" : fmt::format("\nChanges ({})\n", changes.size()));
    for (const model::PlanChange& change : changes) {
        text += fmt::format("  {}\n", printable(io::changeText(rest, change)));
    }
    return text;
}

void addReplanJson(io::Json& json, const PlanReport& report) {
    const Instance& rest = report.project.instance;
    json["served_reward"] = model::servedReward(rest);
    json["expected_day_reward"] = model::expectedOfWholeDay(rest, report.plan);
    json["change_cost"] = rest.fleet.front().underway->changeCost;
    json["sent_home"] = model::vehiclesSentHome(rest);
    if (report.project.progress->planned.empty()) {
        return;
    }
    if (report.carryingOn) {
        json["carrying_on"] = io::planJson(rest, *report.carryingOn);
        json["carrying_on"]["expected_day_reward"] = model::expectedOfWholeDay(rest, *report.carryingOn);
    }
    json["changes"] = io::Json::array();
    for (const model::PlanChange& change : model::comparePlans(rest, model::plannedRest(rest), report.plan)) {
        json["changes"].push_back(changeJson(rest, change));
    }
}

}  // namespace leeway::cli
