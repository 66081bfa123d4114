#pragma once

#include "core/model/random.h"
#include "core/search/working_plan.h"

namespace leeway::search {

/// The plan with a stretch of one route replaced by the donor's way between the same two places. Stops of
/// that way leave the plan's other routes. The result may overrun.
Tours spliced(Tours plan, const Tours& donor, bool isReversible, model::Random& random);

}  // namespace leeway::search
