#include "core/io/shapes/grid.h"

#include <leeway/internal/limits.h>

#include "core/io/readers/roles.h"
#include "core/io/text/table.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::io {

void copyCell(const RecordReader& records, std::size_t column, SheetRow& row) {
    if (records.row() != nullptr) {
        row.addCopy(*records.row(), column);
    } else {
        row.addText(column < records.cells().size() ? records.cells()[column] : std::string_view());
    }
}

Grid::Grid(const Source& source, const ColumnNames& names, Notices& notices)
    : sheet(source.withoutRows()), decimalMark(source.decimalMark) {
    const TableShape shape = findTableShape(source, stopRoles(), names);
    if (!shape.headerRow) {
        source.refuse(0, "the table needs a header, to be put together with another");
    }
    RecordReader records(source, shape.separator);
    for (int row = 0; row <= *shape.headerRow; ++row) {
        records.next();
    }
    headers.assign(records.cells().begin(), records.cells().end());
    headerLine = records.line();
    for (const auto& [role, header] : names) {
        if (header.empty() || columnNamed(headers, header)) {
            ownNames.emplace(role, header);
        }
    }
    const Table table(source, stopRoles(), ownNames);
    for (int role = 0; role < std::ssize(stopRoles()); ++role) {
        columns.push_back(table.has(role) ? columnNamed(table.headers(), table.header(role)) : std::nullopt);
    }
    while (records.next()) {
        if (filled(records.cells()).size() > headers.size()) {
            source.refuse(records.line(),
                          "the row has more cells than the header; put quotes around any cell that holds the "
                          "separator");
        }
        if (sheet.rows.size() > limits::stops + 2 * limits::vehicles ||
            sheet.rows.size() * headers.size() > limits::cells) {
            source.refuse(records.line(), fmt::format("the table is past the limit of {} stops or {} cells",
                                                      limits::stops, limits::cells));
        }
        SheetRow& row = sheet.rows.emplace_back(records.line());
        for (std::size_t column = 0; column < headers.size(); ++column) {
            copyCell(records, column, row);
        }
    }
    source.addNotices(notices);
}

std::optional<int> Grid::roleOf(int column) const {
    const auto found = std::ranges::find(columns, std::optional(column));
    return found == columns.end() ? std::nullopt : std::optional<int>(found - columns.begin());
}

void Grid::addColumn(const std::string& header, std::optional<int> role) {
    if (role && !columns[*role]) {
        columns[*role] = static_cast<int>(headers.size());
    }
    headers.push_back(header);
}

Source Grid::toSource() && {
    SheetRow header(headerLine);
    std::ranges::for_each(headers, [&](const std::string& text) { header.addText(text); });
    sheet.rows.insert(sheet.rows.begin(), std::move(header));
    Source source(std::move(sheet));
    source.decimalMark = decimalMark;
    return source;
}

}  // namespace leeway::io
