#include <leeway/internal/laws.h>

#include "app/cli/console.h"
#include "app/cli/fit_report.h"
#include "app/cli/plan_report.h"
#include "app/cli/text_table.h"

#include <fmt/format.h>

#include <array>

namespace leeway::cli {
namespace {

std::string settingsText(const Project& project) {
    const Instance& instance = project.instance;
    return fmt::format("{}: {} vehicle{}, deadline {:g}, epsilon {:g}, p {:g}\nDelays: {}\n",
                       printable(instance.name), instance.vehicles, instance.vehicles == 1 ? "" : "s",
                       instance.deadline, project.settings.epsilon, project.settings.p,
                       describeDelays(project.settings.delay));
}

std::string figuresText(const PlanReport& report) {
    const Plan& plan = report.solution.plan;
    const Instance& instance = report.project.instance;
    std::string rewardNote;
    std::string lateNote;
    if (const auto& interval = plan.lateProbabilityInterval) {
        lateNote = fmt::format("95% interval {} to {}", percent(interval->low), percent(interval->high));
    } else if (const auto& simulated = plan.simulated) {
        lateNote = fmt::format("simulated {}, 95% interval {} to {}", percent(simulated->lateProbability),
                               percent(simulated->lateProbabilityInterval.low),
                               percent(simulated->lateProbabilityInterval.high));
    }
    if (const auto& simulated = plan.simulated) {
        rewardNote =
            fmt::format("simulated {}, 95% interval {} to {}, {} runs", decimal(simulated->expectedReward),
                        decimal(simulated->expectedRewardInterval.low),
                        decimal(simulated->expectedRewardInterval.high), simulated->runs);
    }
    const std::size_t stops =
        instance.stops.size() - (instance.end && instance.end != instance.start ? 2 : 1);
    std::size_t visited = 0;
    for (const Route& route : plan.routes) {
        visited += route.stops.size() - (instance.end ? 2 : 1);
    }
    TextTable table("lrl");
    table.add({"Expected reward", decimal(plan.expectedReward), rewardNote});
    table.add({"Reward if on time", amount(plan.reward)});
    table.add({"Late probability", percent(plan.lateProbability), lateNote});
    for (const PlanReport::LateBy& late : report.lateBy) {
        table.add({fmt::format("Late by over {:g}", late.by), percent(late.probability)});
    }
    table.add({"Margin (gamma)", decimal(plan.gamma)});
    table.add({"Stops visited", fmt::format("{} of {}", visited, stops)});
    return table.str();
}

std::string routeText(const PlanReport& report, std::size_t vehicle) {
    const Route& route = report.solution.plan.routes[vehicle];
    const auto& stops = report.project.instance.stops;
    const std::string heading =
        fmt::format("Vehicle {}: reward {}, duration {}, on time {}\n", vehicle + 1, amount(route.reward),
                    decimal(route.duration), percent(route.onTimeProbability));
    if (report.arrivals.empty()) {
        std::vector<std::string> ids;
        for (const int stop : route.stops) {
            ids.push_back(printable(stops[stop].id));
        }
        return fmt::format("{}{}\n", heading, fmt::join(ids, " > "));
    }
    TextTable table("lrrr");
    table.add({"Arrival at", "Planned", "Median", "90% by"});
    for (std::size_t order = 0; order < route.stops.size(); ++order) {
        const Arrival& arrival = report.arrivals[vehicle][order];
        table.add({stopLabel(stops[route.stops[order]]), decimal(arrival.planned), decimal(arrival.median),
                   decimal(arrival.percentile90)});
    }
    return heading + table.str();
}

std::string eliteText(const PlanReport& report) {
    TextTable table(report.finishes.empty() ? "lrrr" : "lrrrrrr");
    table.add({"Plan", "Reward", "Expected", "Late", "Finish: median", "90% by", "99% by"});
    for (std::size_t rank = 0; rank < report.solution.elite.size(); ++rank) {
        const Plan& plan = report.solution.elite[rank];
        const study::Finish& finish = report.finishes.empty() ? study::Finish() : report.finishes[rank];
        table.add({std::to_string(rank + 1), amount(plan.reward), decimal(plan.expectedReward),
                   percent(plan.lateProbability), decimal(finish.median), decimal(finish.percentile90),
                   decimal(finish.percentile99)});
    }
    return table.str();
}

std::string latenessText(const PlanReport& report) {
    const double limit = report.project.instance.deadline + report.project.settings.epsilon;
    TextTable table("lrr");
    table.add({"", "Best fit", "Exact"});
    table.add({"Late probability", percent(report.fittedChanceAfter(limit)),
               percent(report.solution.plan.lateProbability)});
    for (const PlanReport::LateBy& late : report.lateBy) {
        table.add(
            {fmt::format("Late by over {:g}", late.by), percent(*late.fitted), percent(late.probability)});
    }
    for (const double share : {0.5, 0.9, 0.99}) {
        table.add({fmt::format("{:g}% finish by", 100 * share), decimal(report.fittedFinish(share))});
    }
    return fmt::format("Laws fitted to the simulated finishing time, less the planned {}\n{}\n{}",
                       decimal(report.lateness->origin), fitsTable(report.lateness->fit), table.str());
}

std::string skippedText(const PlanReport& report) {
    constexpr std::array reasons{"out of reach", "too risky even alone", "displaced by better stops",
                                 "excluded", "no reward"};
    constexpr std::size_t mostListed = 100;
    std::array<std::vector<std::string>, reasons.size()> ids;
    for (const SkippedStop& skipped : report.solution.skipped) {
        ids.at(static_cast<std::size_t>(skipped.reason))
            .push_back(printable(report.project.instance.stops[skipped.stop].id));
    }
    std::string text;
    for (std::size_t reason = 0; reason < reasons.size(); ++reason) {
        if (const std::size_t count = ids[reason].size(); count > 0) {
            ids[reason].resize(std::min(count, mostListed));
            text +=
                fmt::format("Skipped, {} ({}): {}{}\n", reasons[reason], count, fmt::join(ids[reason], ", "),
                            count > mostListed ? ", ... (--json lists all)" : "");
        }
    }
    return text;
}

}  // namespace

std::string stopLabel(const Stop& stop) {
    return stop.name.empty() || stop.name == stop.id ? stop.id : fmt::format("{} ({})", stop.id, stop.name);
}

std::string describeDelays(const DelayModel& delay) {
    std::string text = io::formatLaw(delay.law);
    if (delay.law) {
        text += delay.mode == DelayMode::PerLeg ? ", per leg" : ", proportional";
        if (!delay.legLaws.empty()) {
            text += fmt::format("; legs with their own law: {}", delay.legLaws.size());
        }
        if (delay.correlation > 0) {
            text += fmt::format("; correlation {:g}", delay.correlation);
        }
    }
    return text;
}

std::string reportText(const PlanReport& report) {
    const Solution& solution = report.solution;
    std::vector<std::string> parts{settingsText(report.project), figuresText(report)};
    if (!solution.explanation.empty()) {
        parts.push_back(printable(solution.explanation) + '\n');
    }
    for (std::size_t vehicle = 0; vehicle < solution.plan.routes.size(); ++vehicle) {
        parts.push_back(routeText(report, vehicle));
    }
    if (solution.elite.size() > 1 || !report.finishes.empty()) {
        parts.push_back(eliteText(report));
    }
    if (report.lateness) {
        parts.push_back(latenessText(report));
    }
    if (!solution.skipped.empty()) {
        parts.push_back(skippedText(report));
    }
    return fmt::format("{}", fmt::join(parts, "\n"));
}

}  // namespace leeway::cli
