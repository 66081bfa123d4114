#pragma once

#include <leeway/study.h>

#include "core/model/budget.h"
#include "core/search/search_space.h"

namespace leeway::search {

/// The default search, for the settings' p, epsilon and gamma. Fills in a Solution's elite (checked, meeting
/// p, best first, with every required stop; empty if there is none) and iterations, here and in
/// control.onResult.
Solution run(const SearchSpace& space, const Settings& settings, const model::Budget& budget,
             const Control<Solution>& control);

}  // namespace leeway::search
