#include "core/io/text/records.h"

#include <leeway/error.h>

#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::io {
namespace {

/// As wide as a spreadsheet gets.
constexpr std::size_t mostColumns = 16'384;
constexpr std::size_t sampledRows = 40;

std::optional<char> separatorIn(std::string_view line) {
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    return line.size() > 4 && lowered(line.substr(0, 4)) == "sep=" && line[4] != '"' ? std::optional(line[4])
                                                                                     : std::nullopt;
}

bool isRemark(Cells cells) {
    return cells.size() == 1 && (cells[0].starts_with("# ") || cells[0].starts_with("```"));
}

}  // namespace

Cells filled(Cells cells) {
    while (!cells.empty() && cells.back().empty()) {
        cells = cells.first(cells.size() - 1);
    }
    return cells;
}

RecordReader::RecordReader(Source source, char separator)
    : source_(std::move(source)), separator_(separator) {
    if (source_.text()) {
        lines_.emplace(*source_.text());
    }
}

bool RecordReader::nextOfSheet() {
    const std::vector<SheetRow>& rows = source_.sheet()->rows;
    while (nextRow_ < rows.size()) {
        row_ = &rows[nextRow_++];
        line_ = row_->line();
        if (const Cells content = filled(cells()); !content.empty() && !isRemark(content)) {
            return true;
        }
    }
    row_ = nullptr;
    return false;
}

bool RecordReader::next() {
    if (!lines_) {
        return nextOfSheet();
    }
    while (lines_->next()) {
        line_ = lines_->number();
        if (lines_->line().empty() || (line_ == 1 && separatorIn(lines_->line()))) {
            continue;
        }
        split();
        if (const Cells content = filled(cells()); !content.empty() && !isRemark(content)) {
            return true;
        }
    }
    count_ = 0;
    return false;
}

std::string& RecordReader::addCell() {
    if (count_ == cells_.size()) {
        if (count_ > mostColumns) {
            source_.refuse(line_, fmt::format("the row is past the limit of {} columns", mostColumns));
        }
        cells_.emplace_back();
    }
    return cells_[count_++];
}

void RecordReader::split() {
    count_ = 0;
    std::string_view rest = lines_->line();
    while (true) {
        while (rest.starts_with(' ')) {
            rest.remove_prefix(1);
        }
        std::string& cell = addCell();
        if (rest.starts_with('"')) {
            takeQuoted(rest, cell);
        } else {
            const std::size_t size = std::ranges::find(rest, separator_) - rest.begin();
            cell = trim(rest.substr(0, size));
            rest.remove_prefix(size);
        }
        if (cell.starts_with('\'') && needsFormulaGuard(cell)) {
            cell = std::string(trim(std::string_view(cell).substr(1)));
        }
        if (rest.empty()) {
            return;
        }
        rest.remove_prefix(1);
    }
}

void RecordReader::takeQuoted(std::string_view& rest, std::string& cell) {
    const int firstLine = lines_->number();
    const auto refuse = [&] { source_.refuse(firstLine, "a quote opens a cell here and is never closed"); };
    cell.clear();
    rest.remove_prefix(1);
    while (true) {
        const std::size_t quote = rest.find('"');
        cell += rest.substr(0, quote);
        if (quote == std::string_view::npos) {
            if (cell.size() > longestLine || !lines_->next()) {
                refuse();
            }
            cell += '\n';
            rest = lines_->line();
        } else if (rest.substr(quote).starts_with("\"\"")) {
            cell += '"';
            rest.remove_prefix(quote + 2);
        } else {
            rest.remove_prefix(quote + 1);
            break;
        }
    }
    const std::string_view tail = rest.substr(0, rest.find(separator_));
    rest.remove_prefix(tail.size());
    if (!trim(tail).empty()) {
        if (lines_->number() != firstLine) {
            refuse();
        }
        // The quotes were part of the text, as in: "Old" Mill.
        cell = fmt::format("\"{}\"{}", cell, tail);
    }
    cell = std::string(trim(cell));
}

std::optional<char> declaredSeparator(const Source& source) {
    if (!source.text()) {
        return '\t';
    }
    LineReader lines(*source.text());
    return lines.next() ? separatorIn(lines.line()) : std::nullopt;
}

std::string possibleSeparators(const Source& source) {
    const auto declared = declaredSeparator(source);
    return declared ? std::string(1, *declared) : "\t;|,";
}

std::vector<std::vector<std::string>> sampleRows(const Source& source, char separator) {
    std::vector<std::vector<std::string>> rows;
    RecordReader records(source, separator);
    std::size_t bytes = 0;
    try {
        while (rows.size() < sampledRows && bytes < longestLine / 4 && records.next()) {
            rows.emplace_back(records.cells().begin(), records.cells().end());
            for (const std::string& cell : records.cells()) {
                bytes += cell.size();
            }
        }
    } catch (const InputError&) {
        // A wrong separator can make a sound file look broken. A real fault is met again when the rows are
        // read.
    }
    return rows;
}

}  // namespace leeway::io
