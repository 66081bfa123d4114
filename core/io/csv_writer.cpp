#include <leeway/internal/limits.h>
#include <leeway/internal/writers.h>

#include "core/io/text/clock.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace leeway::io {

CsvWriter::CsvWriter(std::initializer_list<std::string_view> headers) {
    for (const std::string_view header : headers) {
        text(header);
    }
    endRow();
}

void CsvWriter::separate() {
    if (std::exchange(rowStarted_, true)) {
        out_ += ',';
    }
}

CsvWriter& CsvWriter::text(std::string_view cell) {
    separate();
    const std::string_view content = trim(cell);
    const bool formula = needsFormulaGuard(content);
    // Semicolons and tabs are quoted too, since a spreadsheet may split at them.
    const bool quoted = content != cell || cell.find_first_of(",;\t\"\r\n") != std::string_view::npos;
    out_ += quoted ? "\"" : "";
    out_ += formula ? "'" : "";
    for (const char c : cell) {
        out_.append(c == '"' ? 2 : 1, c);
    }
    out_ += quoted ? "\"" : "";
    return *this;
}

CsvWriter& CsvWriter::number(double cell) {
    separate();
    if (std::isfinite(cell)) {
        out_ += fmt::format("{:.12g}", cell);
    }
    return *this;
}

CsvWriter& CsvWriter::time(const Instance& instance, std::optional<double> cell) {
    const bool isClock = cell && instance.clockTimes && *cell >= 0 && *cell <= limits::magnitude;
    return isClock ? text(spellClock(*cell)) : number(cell.value_or(std::nan("")));
}

CsvWriter& CsvWriter::endRow() {
    out_ += '\n';
    rowStarted_ = false;
    return *this;
}

}  // namespace leeway::io
