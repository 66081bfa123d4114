#pragma once

#include "core/io/text/source.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace leeway::io {

/// Rows count from 1, as SheetRow::line does, and columns from 0. Both ends are included.
struct CellRange {
    int firstRow = 0;
    int firstColumn = 0;
    int lastRow = 0;
    int lastColumn = 0;
};

/// A whole sheet of a workbook, which may hold titles, notes and several tables. It has no empty rows.
struct Worksheet : Sheet {
    bool hidden = false;
    /// Rising.
    std::vector<int> hiddenRows;
    std::vector<CellRange> merges;
    /// False if only the first rows were read.
    bool whole = true;
};

/// "A1" for column 0 of row 1.
std::string cellName(int row, int column);

/// Counts what is read from a workbook, and refuses it as soon as it passes a limit.
class CellBudget {
public:
    explicit CellBudget(std::string file) : file_(std::move(file)) {}

    void spend(std::size_t cells, std::size_t textBytes);
    /// Adds to the text of one cell.
    void append(std::string& text, std::string_view more) const;
    /// Adds blank cells to the row, so that the next is in `column`, and counts them and that one.
    void advance(SheetRow& row, int column);

private:
    std::string file_;
    std::size_t cells_ = 0;
    std::size_t textBytes_ = 0;
};

/// Gives every row of a merged range the value of its first cell.
void fillMergedRows(Worksheet& sheet, CellBudget& budget);

/// The causes of SheetRow::addFault.
inline constexpr const char* errorCellCause = "is an error in the sheet; mend its formula";
inline constexpr const char* uncomputedCellCause =
    "is a formula whose result was never saved; open the workbook in a spreadsheet program, have it "
    "recalculate, and save it";

}  // namespace leeway::io
