#pragma once

#include "core/io/text/columns.h"

namespace leeway::io {

/// Indices into historyRoles(). The durations of a leg come first, up to Actual.
namespace history_role {
enum : int {
    Delay,
    Censored,
    DelayMin,
    DelayMax,
    Planned,
    Actual,
    From,
    To,
    Departure,
    Arrival,
    PlannedDeparture,
    PlannedArrival,
    TripDay,
    Count,
    Status,
    PlannedService,
    ActualService
};
}
Roles historyRoles();

}  // namespace leeway::io
