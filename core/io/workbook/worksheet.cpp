#include "core/io/workbook/worksheet.h"

#include <leeway/error.h>

#include "core/io/workbook/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace leeway::io {

std::string cellName(int row, int column) {
    std::string letters;
    for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters + std::to_string(row);
}

void CellBudget::spend(std::size_t cells, std::size_t textBytes) {
    cells_ += cells;
    textBytes_ += textBytes;
    if (cells_ > limits::cells) {
        throw InputError(
            file_, 0,
            fmt::format("the workbook is past the limit of {} cells; save the table as CSV", limits::cells));
    }
    if (textBytes_ > limits::workbook::textBytes) {
        throw InputError(file_, 0,
                         fmt::format("the workbook is past the limit of {} MB of text",
                                     limits::workbook::textBytes >> 20U));
    }
}

void CellBudget::append(std::string& text, std::string_view more) const {
    if (text.size() + more.size() > limits::workbook::cellBytes) {
        throw InputError(file_, 0, "a cell is past the limit of 32767 characters");
    }
    text += more;
}

void CellBudget::advance(SheetRow& row, int column) {
    if (column < std::ssize(row.cells()) || column >= limits::workbook::columns) {
        throw InputError(file_, row.line(),
                         "the workbook is damaged: a cell lies out of order or off its sheet");
    }
    spend(column + 1 - row.cells().size(), 0);
    while (std::ssize(row.cells()) < column) {
        row.addText({});
    }
}

void fillMergedRows(Worksheet& sheet, CellBudget& budget) {
    std::vector<SheetRow>& rows = sheet.rows;
    // By row and then column, the row that has the value.
    std::map<std::size_t, std::map<std::size_t, std::size_t>> anchors;
    for (const CellRange& merge : sheet.merges) {
        const std::size_t top =
            std::ranges::lower_bound(rows, merge.firstRow, {}, &SheetRow::line) - rows.begin();
        if (top == rows.size() || rows[top].line() != merge.firstRow ||
            merge.firstColumn >= std::ssize(rows[top].cells())) {
            continue;
        }
        for (std::size_t row = top + 1; row < rows.size() && rows[row].line() <= merge.lastRow; ++row) {
            budget.spend(merge.firstColumn + 2, rows[top].cells()[merge.firstColumn].size());
            anchors[row][merge.firstColumn] = top;
        }
    }
    for (const auto& [row, columns] : anchors) {
        SheetRow whole(rows[row].line());
        const std::size_t width = std::max(rows[row].cells().size(), columns.rbegin()->first + 1);
        for (std::size_t column = 0; column < width; ++column) {
            const auto anchor = columns.find(column);
            whole.addCopy(rows[anchor == columns.end() ? row : anchor->second], column);
        }
        rows[row] = std::move(whole);
    }
}

}  // namespace leeway::io
