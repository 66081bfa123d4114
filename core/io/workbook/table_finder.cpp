#include "core/io/workbook/table_finder.h"

#include "core/io/text/clock.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::io {
namespace {

constexpr std::size_t searchedRows = 100;
constexpr int searchedColumns = 256;
constexpr int mostHeadersTried = 16;
/// The rows below a header that show what its columns hold.
constexpr std::size_t tellingRows = 5;

bool holdsFigure(const SheetRow& row, std::size_t column) {
    const std::string_view cell = row.cell(column);
    return row.isNumber(column) || (!cell.empty() && (parseNumber(cell) || parseClock(cell)));
}

std::optional<std::size_t> roleOfHeader(const std::string& header, Roles roles) {
    const auto columns = suggestColumns({&header, 1}, roles);
    const auto found = std::ranges::find_if_not(columns, &std::vector<int>::empty);
    return found == columns.end() ? std::nullopt : std::optional(found - columns.begin());
}

/// The row's cells, completed from a row of merged headers right above it.
std::vector<std::string> headersAt(const Worksheet& sheet, std::size_t index, Roles roles) {
    const SheetRow& row = sheet.rows[index];
    const SheetRow* above =
        index > 0 && sheet.rows[index - 1].line() + 1 == row.line() ? &sheet.rows[index - 1] : nullptr;
    std::vector<std::string> headers(
        row.cells().begin(), row.cells().begin() + std::min<int>(std::ssize(row.cells()), searchedColumns));
    headers.resize(searchedColumns);
    bool grouped = false;
    for (const CellRange& merge : sheet.merges) {
        const int first = merge.firstColumn;
        if (merge.lastColumn <= first || merge.lastColumn >= searchedColumns) {
            continue;
        }
        // A title is merged too, but stands alone in its row.
        if (above != nullptr && merge.lastRow == above->line() &&
            std::ranges::count(above->cells(), "") + 1 < std::ssize(above->cells())) {
            grouped = true;
            for (int column = first; column <= merge.lastColumn; ++column) {
                if (!row.cell(column).empty() && !roleOfHeader(headers[column], roles)) {
                    headers[column] = fmt::format("{} {}", above->cell(first), row.cell(column));
                }
            }
        } else if (merge.lastRow == row.line() && merge.lastColumn == first + 1) {
            const auto role = roleOfHeader(headers[first], roles);
            if (role && isOneOf(roles[*role].key, {"window", "shift"}) && index + 1 < sheet.rows.size() &&
                holdsFigure(sheet.rows[index + 1], first + 1)) {
                headers[first] = "start time";
                headers[first + 1] = "end time";
            }
        }
    }
    for (int column = 0; grouped && column < searchedColumns; ++column) {
        if (headers[column].empty()) {
            headers[column] = above->cell(column);
        }
    }
    return headers;
}

/// The runs of columns that empty ones set apart.
std::vector<TablePlace> blocksAt(const Worksheet& sheet, std::size_t index, Roles roles,
                                 const ColumnNames& names) {
    const std::vector<std::string> headers = headersAt(sheet, index, roles);
    const auto below = std::span(sheet.rows).subspan(index + 1);
    std::vector<TablePlace> blocks;
    for (int column = 0; column < std::ssize(headers); ++column) {
        if (headers[column].empty() &&
            std::ranges::any_of(below.first(std::min(below.size(), tellingRows)),
                                [&](const SheetRow& row) { return row.cell(column).empty(); })) {
            continue;
        }
        if (blocks.empty() || blocks.back().columns.back() + 1 != column) {
            blocks.push_back({index});
        }
        blocks.back().columns.push_back(column);
        blocks.back().headers.push_back(headers[column]);
    }
    for (TablePlace& block : blocks) {
        const bool figures = std::ranges::any_of(
            block.columns, [&](int column) { return sheet.rows[index].isNumber(column); });
        block.score = scoreAsHeader(block.headers, roles, names);
        block.score = figures && block.score < 2 ? 0 : block.score;
    }
    return blocks;
}

/// How many rows follow the header before the first that is empty in the block.
std::size_t heightOf(const Worksheet& sheet, const TablePlace& block) {
    const auto below = std::span(sheet.rows).subspan(block.headerRow + 1);
    return std::ranges::find_if(below,
                                [&](const SheetRow& row) {
                                    return std::ranges::all_of(
                                        block.columns, [&](int column) { return row.cell(column).empty(); });
                                }) -
           below.begin();
}

/// An empty column may only space out one table: then both sides are as long, and repeat no role.
void absorbNeighbours(TablePlace& place, const std::vector<TablePlace>& blocks, const Worksheet& sheet,
                      Roles roles, const ColumnNames& names) {
    const int first = place.columns.front();
    const std::size_t height = heightOf(sheet, place);
    for (const TablePlace& block : blocks) {
        TablePlace both = place;
        both.columns.insert(both.columns.end(), block.columns.begin(), block.columns.end());
        both.headers.insert(both.headers.end(), block.headers.begin(), block.headers.end());
        both.score += block.score;
        if (block.columns.front() != first && heightOf(sheet, block) == height &&
            scoreAsHeader(both.headers, roles, names) == both.score) {
            place = std::move(both);
        }
    }
}

class TableCutter {
public:
    TableCutter(const Worksheet& sheet, const TablePlace& place, Notices& notices)
        : sheet_(sheet), place_(place), notices_(notices) {}

    Sheet cut() {
        Sheet table{sheet_.file, sheet_.name};
        SheetRow& header = table.rows.emplace_back(sheet_.rows[place_.headerRow].line());
        std::ranges::for_each(place_.headers, [&](const std::string& text) { header.addText(text); });
        for (const SheetRow& whole : std::span(sheet_.rows).subspan(place_.headerRow + 1)) {
            SheetRow row(whole.line());
            std::ranges::for_each(place_.columns, [&](int column) { row.addCopy(whole, column); });
            const auto cells = std::ssize(row.cells()) - std::ranges::count(row.cells(), "");
            if (cells == 0 || row.cells() == place_.headers) {
                continue;
            }
            const bool afterGap = table.rows.size() > 1 && row.line() > table.rows.back().line() + 1;
            if (afterGap && cells == 1 && place_.columns.size() > 2) {
                notes_.push_back(row.line());
            } else if (afterGap && startsAnotherBlock(row, table)) {
                notices_.push_back(
                    fmt::format("On the sheet {}, the table ends at row {}; the block from "
                                "row {} on is no part of it.",
                                inQuotes(sheet_.name), table.rows.back().line(), row.line()));
                break;
            } else {
                if (std::ranges::binary_search(sheet_.hiddenRows, row.line())) {
                    hidden_.push_back(row.line());
                }
                table.rows.push_back(std::move(row));
            }
        }
        mention(notes_, "rows that hold only a note or a caption were left out");
        mention(hidden_, "hidden rows were read like the others");
        return table;
    }

private:
    /// It has no figure where the table's rows have theirs, but words; or else it is a note with a figure.
    static bool startsAnotherBlock(const SheetRow& row, const Sheet& table) {
        int expected = 0;
        int figures = 0;
        int words = 0;
        for (std::size_t column = 0; column < row.cells().size(); ++column) {
            if (holdsFigure(table.rows[1], column) && holdsFigure(table.rows.back(), column)) {
                ++expected;
                figures += holdsFigure(row, column) ? 1 : 0;
                words += holdsFigure(row, column) || row.cell(column).empty() ? 0 : 1;
            }
        }
        const auto cells = std::ssize(row.cells()) - std::ranges::count(row.cells(), "");
        return (words > 0 && figures == 0) || (cells == 2 && expected > 2 && figures < 2);
    }

    void mention(const std::vector<int>& rows, std::string_view what) {
        if (!rows.empty()) {
            notices_.push_back(fmt::format("On the sheet {}, {}: {} in all, the first is row {}.",
                                           inQuotes(sheet_.name), what, rows.size(), rows.front()));
        }
    }

    const Worksheet& sheet_;
    const TablePlace& place_;
    Notices& notices_;
    std::vector<int> notes_;
    std::vector<int> hidden_;
};

}  // namespace

TablePlace findTable(const Worksheet& sheet, Roles roles, const ColumnNames& names) {
    TablePlace best;
    std::vector<TablePlace> neighbours;
    int tried = 0;
    for (std::size_t index = 0; index < std::min(sheet.rows.size(), searchedRows); ++index) {
        const SheetRow& row = sheet.rows[index];
        int words = 0;
        for (std::size_t column = 0; column < row.cells().size(); ++column) {
            words += row.isNumber(column) || row.cell(column).empty() ? 0 : 1;
        }
        // Further down, only a row after an empty one can start a block.
        const bool afterGap = index < 3 || sheet.rows[index - 3].line() + 3 < row.line();
        if (words == 0 || (tried >= mostHeadersTried && !afterGap) || ++tried > 2 * mostHeadersTried) {
            continue;
        }
        const std::vector<TablePlace> blocks = blocksAt(sheet, index, roles, names);
        for (const TablePlace& block : blocks) {
            // The lower of two merged rows completes the upper.
            const bool completes =
                block.score == best.score && best.score > 0 && index == best.headerRow + 1 &&
                block.headers != best.headers &&
                std::ranges::find_first_of(block.headers, best.headers) != block.headers.end();
            if (block.score > best.score || completes) {
                best = block;
                neighbours = blocks;
            }
        }
    }
    if (best.score > 0) {
        absorbNeighbours(best, neighbours, sheet, roles, names);
    }
    return best;
}

Sheet cutTable(const Worksheet& sheet, const TablePlace& place, Notices& notices) {
    return place.score > 0 ? TableCutter(sheet, place, notices).cut() : Sheet(sheet);
}

}  // namespace leeway::io
