#include "core/io/text/source.h"

#include <leeway/error.h>

#include "core/io/text/strings.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace leeway::io {
namespace {

/// To the millisecond, which drops the noise of a time that is stored as a fraction of a day.
long long toMilliseconds(double minutes) {
    constexpr double most = 1e10;
    return std::isnan(minutes) ? 0 : std::llround(std::clamp(minutes, -most, most) * 60'000);
}

std::string spellTime(long long milliseconds, int hourDigits) {
    const long long seconds = milliseconds / 1000;
    // Four decimals, since three could be taken for a group of thousands.
    return fmt::format("{:0{}}:{:02}:{:02}{}", seconds / 3600, hourDigits, seconds / 60 % 60, seconds % 60,
                       milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}0", milliseconds % 1000));
}

}  // namespace

void SheetRow::addText(std::string_view text) {
    cells_.emplace_back(trim(text));
}

void SheetRow::addNumber(double number) {
    numbers_.resize(cells_.size());
    numbers_.push_back(true);
    // Spreadsheets keep 15 digits; the rest is the noise of a formula.
    cells_.push_back(fmt::format("{:.15g}", number));
}

void SheetRow::addTime(double minutes) {
    const long long milliseconds = toMilliseconds(minutes);
    cells_.push_back((milliseconds < 0 ? "-" : "") + spellTime(std::abs(milliseconds), 1));
}

void SheetRow::addDateTime(double minutes) {
    namespace chrono = std::chrono;
    const chrono::sys_time<chrono::milliseconds> moment{chrono::milliseconds(toMilliseconds(minutes))};
    const auto midnight = chrono::floor<chrono::days>(moment);
    const chrono::year_month_day date(midnight);
    cells_.push_back(fmt::format("{:04}-{:02}-{:02} {}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                                 spellTime((moment - midnight).count(), 2)));
}

void SheetRow::addFault(std::string_view shown, std::string cause) {
    faults_.emplace_back(cells_.size(), std::move(cause));
    addText(shown);
}

void SheetRow::addCopy(const SheetRow& other, std::size_t column) {
    if (const std::string* cause = other.fault(column)) {
        faults_.emplace_back(cells_.size(), *cause);
    } else if (other.isNumber(column)) {
        numbers_.resize(cells_.size());
        numbers_.push_back(true);
    }
    cells_.push_back(column < other.cells_.size() ? other.cells_[column] : std::string());
}

const std::string* SheetRow::fault(std::size_t column) const {
    const auto found =
        std::ranges::lower_bound(faults_, column, {}, [](const auto& fault) { return fault.first; });
    return found != faults_.end() && found->first == column ? &found->second : nullptr;
}

void Source::refuse(int line, const std::string& cause) const {
    if (sheet_ && !sheet_->rowName.empty() && line > 0) {
        throw InputError(name(), 0, fmt::format("in {} {}, {}", sheet_->rowName, line, cause));
    }
    const bool named = sheet_ && !sheet_->name.empty();
    throw InputError(name(), line,
                     named ? fmt::format("on the sheet {}, {}", inQuotes(sheet_->name), cause) : cause);
}

void Source::addNotices(Notices& notices) const {
    if (text_) {
        text_->addNotices(notices);
    }
}

}  // namespace leeway::io
