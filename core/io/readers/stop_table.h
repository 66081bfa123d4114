#pragma once

#include <leeway/files.h>

#include "core/io/readers/day_cells.h"

#include <optional>
#include <string>
#include <vector>

namespace leeway::io {

/// What a table of stops says by itself, before the fleet, the travel times and the options are known.
struct StopTable {
    /// Without fleet, windows and travel times. Its coordinates are LaidOut, and all 0, if the table has
    /// none.
    Instance instance;
    bool hasRewards = false;
    /// For each stop; its line is set even if it has no window.
    std::vector<WrittenSpan> windows;
    /// The rows that are marked as a start or a depot, and as an end or a depot.
    std::vector<int> starts;
    std::vector<int> ends;
    /// Minutes in the unit of the service times, if the table tells.
    std::optional<double> serviceUnit;
    /// What the header of x says of its unit.
    std::string xyUnit;
};

/// The tables that will be read with it.
struct Companions {
    bool matrix = false;
    bool fleet = false;
};

/// Chooses the start and the end only where the options do not.
StopTable readStopTable(const Source& source, const ImportOptions& options, Companions companions,
                        Notices& notices);

}  // namespace leeway::io
