#pragma once

#include "core/io/text/columns.h"

#include <optional>
#include <string>
#include <vector>

namespace leeway::io {

/// A table of stops in memory, whose rows and columns can be rearranged before it is read.
struct Grid {
    /// Of the names, it takes those that its header has. Throws InputError if there is no header.
    Grid(const Source& source, const ColumnNames& names, Notices& notices);

    /// The column of a stop_role.
    [[nodiscard]] std::optional<int> columnOf(int role) const { return columns[role]; }
    /// Blank if the role has no column.
    [[nodiscard]] std::string_view cell(const SheetRow& row, int role) const {
        return columns[role] ? row.cell(*columns[role]) : std::string_view();
    }
    [[nodiscard]] std::optional<int> roleOf(int column) const;
    /// The rows are not filled up.
    void addColumn(const std::string& header, std::optional<int> role);
    [[nodiscard]] Source toSource() &&;

    /// Without its header. Each row has a cell for every header.
    Sheet sheet;
    std::vector<std::string> headers;
    int headerLine = 0;
    /// By role.
    std::vector<std::optional<int>> columns;
    ColumnNames ownNames;
    std::optional<char> decimalMark;
};

/// Adds the cell of the reader's current row, with its type.
void copyCell(const RecordReader& records, std::size_t column, SheetRow& row);

}  // namespace leeway::io
