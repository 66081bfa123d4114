#pragma once

#include "core/io/text/source.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace leeway::io {

using Cells = std::span<const std::string>;

/// The cells up to the last that is not blank.
Cells filled(Cells cells);

/// Splits a Source into rows of cells, without their quotes and padding. Empty rows and comments are passed
/// over. A copy reads on from the same place.
class RecordReader {
public:
    /// A space as the separator stands for any run of spaces. A sheet needs none.
    RecordReader(Source source, char separator);

    /// False at the end. Throws InputError for a quote that is never closed.
    bool next();
    [[nodiscard]] Cells cells() const { return row_ ? Cells(row_->cells()) : Cells(cells_.data(), count_); }
    /// Whether the cell is a number by its type, so that a point in it marks decimals.
    [[nodiscard]] bool isNumber(std::size_t column) const { return row_ && row_->isNumber(column); }
    /// Why the cell has no value; null if it is sound.
    [[nodiscard]] const std::string* fault(std::size_t column) const {
        return row_ ? row_->fault(column) : nullptr;
    }
    /// Null unless the source is a sheet.
    [[nodiscard]] const SheetRow* row() const { return row_; }
    /// Where the row starts.
    [[nodiscard]] int line() const { return line_; }
    [[nodiscard]] char separator() const { return separator_; }

private:
    bool nextOfSheet();
    void split();
    std::string& addCell();
    /// Takes a cell that starts with a quote off `rest`, reading more lines if it spans them.
    void takeQuoted(std::string_view& rest, std::string& cell);

    Source source_;
    /// Of a text.
    std::optional<LineReader> lines_;
    /// Of a sheet.
    std::size_t nextRow_ = 0;
    const SheetRow* row_ = nullptr;
    char separator_;
    int line_ = 0;
    /// Only the first count_ are in use; the strings are kept for their memory.
    std::vector<std::string> cells_;
    std::size_t count_ = 0;
};

/// The separator that a first line such as "sep=;" declares.
std::optional<char> declaredSeparator(const Source& source);

/// The separators that the text may use, those least likely to occur by chance first.
std::string possibleSeparators(const Source& source);

/// The first rows, as far as they can be read with this separator.
std::vector<std::vector<std::string>> sampleRows(const Source& source, char separator);

}  // namespace leeway::io
