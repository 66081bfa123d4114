#pragma once

#include <leeway/internal/replanning.h>

#include "core/delay/route_delays.h"

// What solving does differently for the rest of a day.
namespace leeway::study {

/// The planned routes of the vehicles that may still serve, without figures.
Plan plannedStart(const Instance& rest);

/// Adds the planned routes to the elite if they still keep every limit, and puts stops back into their
/// planned order wherever another order gains next to nothing.
void changeLittle(Solution& solution, const delay::RouteDelays& delays, const Settings& settings);

/// Why the plan, in which every vehicle drives straight home, has no visit.
std::string explainDrivingHome(const Plan& home, const delay::RouteDelays& delays, const Settings& settings);

}  // namespace leeway::study
