#pragma once

#include <leeway/history.h>

#include "core/survival/sample.h"

#include <span>
#include <vector>

namespace leeway::estimation {

/// A step at each event time, with Greenwood's 95% band on the log-log scale. The tallies are exact or
/// right-censored, and have been through mergeTies(). A row censored at an event's time outlives the event.
std::vector<SurvivalStep> kaplanMeier(std::span<const Tally> tallies);

}  // namespace leeway::estimation
