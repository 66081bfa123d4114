#include "ui/document/problem.h"

namespace leeway::ui {

Project projectOf(const Problem& problem, std::vector<Plan> plans) {
    Project project{*problem.instance, problem.settings, std::nullopt, std::move(plans)};
    if (problem.history) {
        project.history = *problem.history;
    }
    return project;
}

}  // namespace leeway::ui
