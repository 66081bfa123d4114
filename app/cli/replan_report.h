#pragma once

#include <leeway/internal/json.h>

#include "app/cli/plan_report.h"

// What a report on the rest of a day says besides the plan.
namespace leeway::cli {

/// The served reward, carrying on beside the plan, the vehicles that are sent home, and the changes.
std::string replanText(const PlanReport& report);
void addReplanJson(io::Json& json, const PlanReport& report);

}  // namespace leeway::cli
