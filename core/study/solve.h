#pragma once

#include <leeway/study.h>

#include "core/study/planner.h"

namespace leeway::study {

/// solve() on a prepared planner: a method's result, with all that explains it.
Solution solveWith(Planner& planner, const Settings& settings, const model::Budget& budget,
                   const Control<Solution>& control);

}  // namespace leeway::study
