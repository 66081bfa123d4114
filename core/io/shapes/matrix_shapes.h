#pragma once

#include <leeway/instance.h>

#include "core/io/text/source.h"

#include <optional>
#include <string>
#include <vector>

// Matrices that are no plain square.
namespace leeway::io {

struct TimesInUnit {
    /// In the order of the stops, as Instance::matrix has them.
    std::vector<double> times;
    /// Such as "s" or "km"; blank if the file does not tell.
    std::string unit;
};

/// Unset unless the source has a row for each leg, under a header such as from,to,minutes. Throws InputError.
std::optional<TimesInUnit> readLongForm(const Source& source, const std::vector<Stop>& stops,
                                        Notices& notices);

/// The stops' rows and columns alone, without totals, notes and further headers. Unset if a stop has none, or
/// if other places have some and are not `othersAllowed`.
std::optional<Source> cutMatrix(const Source& source, char separator, const std::vector<Stop>& stops,
                                bool othersAllowed, Notices& notices);

/// Where the legs on one side of the diagonal are all closed, gives them the times of the other side. `order`
/// has the stops as the file's rows do. False if it is no triangle.
bool mirrorTriangle(std::vector<double>& times, const std::vector<int>& order, Notices& notices);

/// Whether the sheet has a row and a column for every stop.
bool coversStops(const Sheet& sheet, const std::vector<Stop>& stops);

/// Whether a cell of a matrix is blank, or marks a missing time in another way.
bool meansNoLeg(std::string_view cell);
bool isTotalLabel(std::string_view label);

/// The unit that a title such as "Distance (km)" ends with; blank if none.
std::string unitInTitle(std::string_view title);

}  // namespace leeway::io
