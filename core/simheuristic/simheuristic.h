#pragma once

#include <leeway/study.h>

#include "core/delay/route_delays.h"
#include "core/model/budget.h"

namespace leeway::simheuristic {

/// Throws InputError, naming what the problem has that the method cannot take.
void requireSupported(const delay::RouteDelays& delays);

/// The method of Herrera et al. (2022). Fills in a Solution's elite (checked, meeting p, best first, with
/// every required stop; empty if there is none), gammaTrials, notices and iterations, here and in
/// control.onResult. Throws InputError for an instance that its construction cannot handle.
Solution run(const delay::RouteDelays& delays, const Settings& settings, const model::Budget& budget,
             const Control<Solution>& control);

}  // namespace leeway::simheuristic
