#include "ui/export/results.h"

#include <leeway/internal/roads.h>
#include <algorithm>

namespace leeway::ui {
namespace {

std::optional<HistoryFit> fitIfPossible(const History& history) {
    try {
        return fitHistory(history);
    } catch (const InputError&) {
        return std::nullopt;  // Its import has said why, and the plan's pictures do not depend on it.
    }
}

}  // namespace

Results gatherResults(const Project& project, const Exploration& exploration) {
    constexpr int curves = 3;
    Results results{project.instance, project.settings, exploration};
    const Plan& plan = exploration.solution.plan;
    const std::vector<Plan>& elite = exploration.solution.elite;
    if (project.history) {
        results.historyFit = fitIfPossible(*project.history);
    }
    if (plan.routes.empty()) {
        return results;
    }
    roads::trace(project.instance, {&plan, 1});
    results.arrivals = leeway::arrivals(project.instance, project.settings, plan);
    // A plan from outside the elite takes the number after theirs.
    const int chosen = static_cast<int>(std::ranges::find(elite, plan.paths(), &Plan::paths) - elite.begin());
    for (int index = 0; index <= std::ssize(elite); ++index) {
        if (index == chosen) {
            results.survival.push_back({index, study::finish(project.instance, project.settings, plan),
                                        study::fitLateness(project.instance, project.settings, plan)});
        } else if (index < curves && index < std::ssize(elite)) {
            results.survival.push_back(
                {index, study::finish(project.instance, project.settings, elite[index])});
        }
    }
    return results;
}

}  // namespace leeway::ui
