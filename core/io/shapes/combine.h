#pragma once

#include "core/io/shapes/grid.h"

// Puts tables of stops together. Both throw InputError, for a bad cell with the second table's file and line.
namespace leeway::io {

/// The role by which the rows of two tables can be matched: the id or else the name.
std::optional<int> sharedKey(const Grid& stops, const Grid& other);
/// How many of the stops have a row in the other table.
std::size_t countMatches(const Grid& stops, const Grid& other);

/// Adds the columns that `stops` lacks.
void joinColumns(Grid& stops, Grid other, Notices& notices);

/// Puts the depots' rows before the stops, and marks them as depots.
void prependDepots(Grid& stops, const Grid& depots, const ImportOptions& options, bool hasFleet);

}  // namespace leeway::io
