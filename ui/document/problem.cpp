#include "ui/document/problem.h"

#include <algorithm>

namespace leeway::ui {

bool namesZones(const Instance& instance) {
    return !std::ranges::all_of(instance.stops, &std::string::empty, &Stop::zone);
}

Project projectOf(const Problem& problem, std::vector<Plan> plans) {
    Project project{*problem.instance, problem.settings, std::nullopt, std::move(plans)};
    if (problem.history) {
        project.history = *problem.history;
    }
    return project;
}

}  // namespace leeway::ui
