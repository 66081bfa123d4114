#pragma once

#include "core/io/text/text.h"

#include <string>
#include <string_view>

namespace leeway::io {

/// Splits the lines of a benchmark file into words, at spaces, tabs, semicolons and colons, and at commas
/// unless the file uses them as decimal marks. Lines without words and comments are passed over.
class WordReader {
public:
    explicit WordReader(const Text& text);

    /// Moves to the next line; false at the end.
    bool nextLine();
    /// Takes the line's next word; blank if there is none. Valid until nextLine().
    std::string_view take();
    /// What has not been taken from the line.
    [[nodiscard]] std::string_view rest() const { return lines_.line().substr(position_); }
    [[nodiscard]] int line() const { return lines_.number(); }

    /// Throws InputError for the current line.
    [[noreturn]] void refuse(const std::string& cause) const;
    /// The word as a number of a size that Leeway accepts, or a refusal that names `what` it should be.
    [[nodiscard]] double number(std::string_view word, std::string_view what) const;
    /// The same, but not negative.
    [[nodiscard]] double amount(std::string_view word, std::string_view what) const;
    /// The same, but whole and from 1 to `most`.
    [[nodiscard]] int count(std::string_view word, std::string_view what, int most) const;

private:
    [[nodiscard]] bool separates(char c) const;
    void skipSeparators();

    LineReader lines_;
    bool commaSeparates_;
    std::size_t position_ = 0;
};

}  // namespace leeway::io
