#include "app/options/replan_options.h"

#include <leeway/internal/replanning.h>
#include <leeway/internal/roster.h>
#include <leeway/internal/text.h>

#include "app/options/option_types.h"

#include <set>

namespace leeway::app {

void ReplanOptions::addTo(CLI::App& command, const std::string& planHelp) {
    OptionGroup group(command, "Replanning");
    group.text("--progress", "FILE", progress_, "The stops served so far: a table of vehicle, stop and left");
    group.text("--now", "TIME", now_, "No vehicle sets out before it (each goes on from its last stop)");
    group.text("--plan", "PLAN.json", plan_, planHelp);
    group.number("--change-cost", "C", changeCost_,
                 "What a stop must gain to leave its vehicle (a tenth of the mean reward)");
    command.add_flag("--keep-vehicles", keepVehicles_, "Give no planned stop to another vehicle")
        ->group("Replanning");
}

std::vector<std::string> ReplanOptions::inputsWith(std::vector<std::string> files) const {
    for (const std::optional<std::string>& file : {progress_, plan_}) {
        if (file) {
            files.push_back(*file);
        }
    }
    return files;
}

std::vector<NamedRoute> ReplanOptions::followedPlan(OpenedProject& opened,
                                                    const std::filesystem::path& file) const {
    const Project& project = opened.project;
    if (plan_) {
        std::vector<NamedRoute> routes =
            io::openNamedRoutes(io::pathFrom(*plan_), project.instance, opened.notices);
        if (routes.empty()) {
            throw InputError(*plan_, 0, "this file holds no plan");
        }
        return routes;
    }
    if (project.progress) {
        // New progress was made by the latest plan.
        return progress_ && !project.replanned.empty() ? project.replanned : project.progress->planned;
    }
    if (!project.plans.empty()) {
        return model::namedRoutes(project.instance, project.plans.front());
    }
    // An option that changes the problem, as a new order does, takes its plans from the project.
    std::error_code unknown;
    return opened.format == FileFormat::Project && is_regular_file(file, unknown)
               ? io::openNamedRoutes(file, project.instance, opened.notices)
               : std::vector<NamedRoute>();
}

void ReplanOptions::apply(OpenedProject& opened, const std::filesystem::path& file) const {
    Project& project = opened.project;
    if (!givesProgress() && !project.progress) {
        if (plan_ || changeCost_ || keepVehicles_) {
            throw InputError(
                "--plan, --change-cost and --keep-vehicles are for replanning; give --progress or --now too");
        }
        return;
    }
    Progress progress = project.progress.value_or(Progress());
    progress.planned = followedPlan(opened, file);
    if (progress_) {
        progress.served = io::openServedStops(io::pathFrom(*progress_), project.instance, opened.notices);
        progress.now.reset();
    }
    try {
        progress.now = now_ ? io::timeDuring(project.instance, *now_) : progress.now;
    } catch (const InputError& error) {
        throw InputError("--now: " + error.cause());
    }
    progress.changeCost = changeCost_ ? changeCost_ : progress.changeCost;
    progress.keepVehicles = progress.keepVehicles || keepVehicles_;
    if (progress.planned.empty()) {
        if (keepVehicles_) {
            throw InputError("--keep-vehicles needs the plan that the vehicles follow; give --plan");
        }
        opened.notices.emplace_back(
            "There is no plan to keep to, so the rest of the day is planned afresh. Give --plan to change "
            "little.");
    }
    const model::Roster roster(project.instance);
    std::set<std::optional<int>> reported;
    for (const ServedStop& served : progress.served) {
        reported.insert(roster.find(served.vehicle));
    }
    if (!progress.now && std::ssize(reported) < roster.size()) {
        opened.notices.emplace_back(
            "Vehicles without progress are taken to set out as their shifts start. If it is later, give "
            "--now.");
    }
    project.progress = std::move(progress);
    project.plans.clear();
}

}  // namespace leeway::app
