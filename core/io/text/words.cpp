#include "core/io/text/words.h"

#include <leeway/internal/limits.h>
#include "core/io/text/numbers.h"
#include "core/io/text/records.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leeway::io {
namespace {

/// Commas separate the words if some row of three numbers or more has nothing else between them.
bool usesCommas(const Text& text) {
    return std::ranges::any_of(sampleRows(text, ','), [](const auto& row) {
        const Cells cells = filled(row);
        return cells.size() >= 3 && std::ranges::all_of(cells, [](const auto& cell) {
                   return parsePlainNumber(cell).has_value();
               });
    });
}

}  // namespace

WordReader::WordReader(const Text& text) : lines_(text), commaSeparates_(usesCommas(text)) {
    if (declaredSeparator(text)) {
        lines_.next();
    }
}

bool WordReader::separates(char c) const {
    return c == ' ' || c == '\t' || c == ';' || c == ':' || c == '"' || (c == ',' && commaSeparates_);
}

void WordReader::skipSeparators() {
    const std::string_view text = lines_.line();
    while (position_ < text.size() && (separates(text[position_]) || rest().starts_with("\u00A0"))) {
        position_ += separates(text[position_]) ? 1 : 2;
    }
}

bool WordReader::nextLine() {
    while (lines_.next()) {
        position_ = 0;
        skipSeparators();
        if (!rest().empty() && !rest().starts_with("# ") && !rest().starts_with("```")) {
            return true;
        }
    }
    position_ = lines_.line().size();
    return false;
}

std::string_view WordReader::take() {
    const std::string_view text = rest();
    const std::size_t size = std::ranges::find_if(text, [&](char c) { return separates(c); }) - text.begin();
    position_ += size;
    skipSeparators();
    return trim(text.substr(0, size));
}

void WordReader::refuse(const std::string& cause) const {
    lines_.text().refuse(line(), cause);
}

double WordReader::number(std::string_view word, std::string_view what) const {
    const auto value = parseNumber(word);
    if (!value) {
        refuse(word.empty() ? fmt::format("{} is missing", what)
                            : fmt::format("{} must be a number, not {}", what, inQuotes(word)));
    }
    if (std::abs(*value) > limits::magnitude) {
        refuse(fmt::format("{} is past the limit of 1e12", what));
    }
    return *value;
}

double WordReader::amount(std::string_view word, std::string_view what) const {
    const double value = number(word, what);
    if (value < 0) {
        refuse(fmt::format("{} must not be negative, but is {}", what, value));
    }
    return value;
}

int WordReader::count(std::string_view word, std::string_view what, int most) const {
    const double value = number(word, what);
    if (value < 1 || value != std::floor(value)) {
        refuse(fmt::format("{} must be a whole number from 1 up, not {}", what, value));
    }
    if (value > most) {
        refuse(fmt::format("{}, {}, is past the limit of {}", what, value, most));
    }
    return static_cast<int>(value);
}

}  // namespace leeway::io
