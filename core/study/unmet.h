#pragma once

#include <leeway/study.h>

#include "core/model/budget.h"
#include "core/study/explanations.h"
#include "core/study/planner.h"

#include <optional>
#include <string>
#include <vector>

namespace leeway::study {

/// Required stops that provably cannot be met, even without delays: those that no vehicle can serve, or else
/// more stops than there are vehicles of which no two fit one route.
std::optional<UnmetStops> provablyUnmet(Planner& planner, const Settings& settings);

/// Searches for a plan with as many of the required stops as possible.
Plan planForRequiredStops(const Instance& instance, const Settings& settings, const model::Budget& budget,
                          const std::stop_token& stop);

/// The best plan that keeps the required stops of `closest`, from planForRequiredStops(), and may lack the
/// rest.
Plan nearestPlan(const Instance& instance, const Settings& settings, const Plan& closest,
                 const model::Budget& budget, const std::stop_token& stop);

/// A round epsilon, about the least, at which a checked plan meets all required stops; unset if none was
/// found.
std::optional<double> epsilonForRequiredStops(const Instance& instance, const Settings& settings,
                                              const model::Budget& budget, const std::stop_token& stop);

/// The required stops that the plan leaves out.
std::vector<int> missingFrom(const Plan& plan, const Instance& instance);

/// Names the stops and their reasons, and says what to change.
std::string describe(const UnmetStops& unmet, const Instance& instance, const Explainer& explainer,
                     std::optional<double> enoughEpsilon);

}  // namespace leeway::study
