#pragma once

#include <string_view>

// What the reader recognises in the workbooks that Leeway writes.
namespace leeway::io {

/// In the first cell of a plan's workbook.
inline constexpr std::string_view planWorkbookTitle = "Plan by Leeway";
/// In the first cell of a sheet, with the speed beside it.
inline constexpr std::string_view speedLabel = "Speed in a straight line (km/h)";

}  // namespace leeway::io
