#pragma once

#include "core/io/text/columns.h"
#include "core/io/workbook/worksheet.h"

#include <string>
#include <vector>

// Finds a table on a sheet: below titles, beside other blocks and above notes.
namespace leeway::io {

struct TablePlace {
    /// Index into the sheet's rows.
    std::size_t headerRow = 0;
    std::vector<int> columns;
    /// For each of those columns; two rows of merged headers give one.
    std::vector<std::string> headers;
    /// As TableShape has it. 0 if no header was found.
    int score = 0;
};

TablePlace findTable(const Worksheet& sheet, Roles roles, const ColumnNames& names);

/// The header and the table's rows alone, or the whole sheet if no header was found.
Sheet cutTable(const Worksheet& sheet, const TablePlace& place, Notices& notices);

}  // namespace leeway::io
