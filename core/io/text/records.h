#pragma once

#include "core/io/text/text.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace leeway::io {

using Cells = std::span<const std::string>;

/// The cells up to the last that is not blank.
Cells filled(Cells cells);

/// Splits a Text into rows of cells, without their quotes and padding. Empty rows and comments are passed
/// over. A copy reads on from the same place.
class RecordReader {
public:
    /// A space as the separator stands for any run of spaces.
    RecordReader(const Text& text, char separator) : lines_(text), separator_(separator) {}

    /// False at the end. Throws InputError for a quote that is never closed.
    bool next();
    [[nodiscard]] Cells cells() const { return {cells_.data(), count_}; }
    /// Where the row starts.
    [[nodiscard]] int line() const { return line_; }
    [[nodiscard]] char separator() const { return separator_; }

private:
    void split();
    std::string& addCell();
    /// Takes a cell that starts with a quote off `rest`, reading more lines if it spans them.
    void takeQuoted(std::string_view& rest, std::string& cell);

    LineReader lines_;
    char separator_;
    int line_ = 0;
    /// Only the first count_ are in use; the strings are kept for their memory.
    std::vector<std::string> cells_;
    std::size_t count_ = 0;
};

/// The separator that a first line such as "sep=;" declares.
std::optional<char> declaredSeparator(const Text& text);

/// The separators that the text may use, those least likely to occur by chance first.
std::string possibleSeparators(const Text& text);

/// The first rows, as far as they can be read with this separator.
std::vector<std::vector<std::string>> sampleRows(const Text& text, char separator);

}  // namespace leeway::io
