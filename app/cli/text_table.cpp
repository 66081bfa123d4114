#include "app/cli/text_table.h"

#include <leeway/internal/wording.h>

#include "app/cli/console.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace leeway::cli {
namespace {

/// In characters, not in bytes of UTF-8. The accents that start with the byte CC combine with a letter.
std::size_t shownWidth(const std::string& text) {
    return std::ranges::count_if(text, [](unsigned char c) { return (c & 0xC0U) != 0x80 && c != 0xCC; });
}

}  // namespace

void TextTable::add(std::vector<std::string> row) {
    row.resize(alignment_.size());
    std::ranges::transform(row, row.begin(), printable);
    rows_.push_back(std::move(row));
}

std::string TextTable::str() const {
    std::vector<std::size_t> widths(alignment_.size());
    for (const auto& row : rows_) {
        std::ranges::transform(widths, row, widths.begin(), [](std::size_t width, const auto& cell) {
            return std::max(width, shownWidth(cell));
        });
    }
    std::string out;
    for (const auto& row : rows_) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - shownWidth(row[column]), ' ');
            line += alignment_[column] == 'l' ? row[column] + padding : padding + row[column];
            line += widths[column] > 0 ? "  " : "";
        }
        out.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    }
    return out;
}

std::string decimal(double value) {
    value = std::abs(value) < 1e-9 ? 0 : value;
    return value != 0 && std::abs(value) < 1 ? fmt::format("{:.3g}", value) : fmt::format("{:.2f}", value);
}

std::string amount(double value) {
    return value == std::floor(value) ? fmt::format("{:.0f}", value) : decimal(value);
}

std::string timeCell(const Instance& instance, double time) {
    return instance.clockTimes ? io::timeOfDay(instance, time) : decimal(time);
}

std::string percent(double probability) {
    if (probability > 0 && probability < 1e-6) {
        return "<0.0001%";
    }
    if (probability > 0.99995 && probability < 1) {
        return ">99.99%";
    }
    return probability > 0 && probability < 1e-3 ? fmt::format("{:.2g}%", 100 * probability)
                                                 : fmt::format("{:.2f}%", 100 * probability);
}

}  // namespace leeway::cli
