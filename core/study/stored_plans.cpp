#include <leeway/error.h>
#include <leeway/internal/editing.h>
#include <leeway/internal/plan_order.h>

#include "core/study/lock_flags.h"

#include <algorithm>
#include <cmath>

namespace leeway::study {
namespace {

std::optional<Plan> recheck(const Project& project, const Plan& stored) {
    try {
        Plan plan = evaluateRoutes(project.instance, project.settings, stored.routes);
        if (std::abs(plan.expectedReward - stored.expectedReward) <= 1e-12 * stored.expectedReward) {
            plan.simulated = stored.simulated;
        }
        return isValidButForLocks(project.instance, project.settings, plan) ? std::optional(plan)
                                                                            : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;  // Its routes are no plan for this instance.
    }
}

}  // namespace

std::vector<Plan> validPlans(const Project& project) {
    std::vector<Plan> plans;
    for (const Plan& stored : project.plans) {
        if (auto plan = stored.routes.empty() ? std::nullopt : recheck(project, stored)) {
            plans.push_back(std::move(*plan));
        }
    }
    std::ranges::stable_sort(plans, model::isBetter);
    return plans;
}

}  // namespace leeway::study
