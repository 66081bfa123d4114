#pragma once

#include <leeway/instance.h>

#include <string>
#include <string_view>
#include <vector>

// Rows as spreadsheets put them on the clipboard: tabs between the cells, and quotes where needed.
namespace leeway::io {

using PastedRows = std::vector<std::vector<std::string>>;

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string clipboardText(const PastedRows& rows);
/// Throws InputError if there are no rows, or too many.
PastedRows splitClipboard(const std::string& text);

/// Whether the cells name columns of a table of stops.
bool isHeaderOfStops(const std::vector<std::string>& cells);

/// The first row is a header. A row with the id of a stop changes the cells that it has, and any other adds a
/// stop. Throws InputError, naming the row, and may then have changed the instance in part.
void pasteStops(Instance& instance, const PastedRows& rows, char decimalMark);

}  // namespace leeway::io
