#pragma once

#include "core/io/text/columns.h"

namespace leeway::io {

/// Indices into stopRoles().
namespace stop_role {
enum : int { Id, Name, X, Y, Lat, Lon, Reward, Service, Kind, Required, Excluded, Zone };
}
Roles stopRoles();

/// Indices into historyRoles().
namespace history_role {
enum : int { Delay, Censored, DelayMin, DelayMax, Planned, Actual, From, To };
}
Roles historyRoles();

}  // namespace leeway::io
