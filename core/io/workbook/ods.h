#pragma once

#include "core/io/workbook/archive.h"
#include "core/io/workbook/worksheet.h"

#include <vector>

namespace leeway::io {

/// All the sheets of an OpenDocument spreadsheet, which keeps them in one part.
std::vector<Worksheet> readOds(Archive& archive, CellBudget& budget);

}  // namespace leeway::io
