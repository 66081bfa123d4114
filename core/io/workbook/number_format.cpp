#include "core/io/workbook/number_format.h"

#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leeway::io {
namespace {

using Shows = NumberFormat::Shows;

constexpr double minutesInDay = 1440;
/// The last day of 9999, past which a spreadsheet shows no date.
constexpr double lastSerialDay = 2'958'465;
/// The first day of 1970, in each date system.
constexpr double unixDayFrom1900 = 25'569;
constexpr double unixDayFrom1904 = 24'107;

/// The first section's placeholders in lower case, without literal text, colours and locales. Elapsed time,
/// such as [h], leaves a '['.
std::string placeholders(std::string_view code) {
    std::string kept;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const char c = code[at];
        if (c == '"' || c == '[') {
            const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
            const std::string inside = lowered(code.substr(at + 1, end - at - 1));
            kept += c == '[' && isOneOf(inside, {"h", "hh", "m", "mm", "s", "ss"}) ? '[' : ' ';
            at = end;
        } else if (c == '\\' || c == '_' || c == '*') {
            kept += ' ';
            ++at;
        } else {
            kept += toLower(c);
        }
    }
    return kept;
}

/// As the sheet shows it, without any whole days; but one whole day is 24:00, the end of a day.
double minutesOfDay(double days) {
    const double minutes = std::round(days * minutesInDay * 60'000) / 60'000;
    return minutes <= minutesInDay ? minutes : std::fmod(minutes, minutesInDay);
}

}  // namespace

NumberFormat numberFormat(std::string_view code) {
    const std::string marks = placeholders(code);
    const auto has = [&](const char* any) { return marks.find_first_of(any) != std::string::npos; };
    if (has("[")) {
        return {Shows::Duration};
    }
    if (marks.find("general") != std::string::npos || has("#?") || marks.starts_with('0')) {
        const bool padded = marks.size() < 20 && marks.find_first_not_of('0') == std::string::npos;
        return {Shows::Number, padded ? static_cast<int>(marks.size()) : 0};
    }
    if (has("hs")) {
        return {has("yd") ? Shows::DateAndTime : has("h") ? Shows::TimeOfDay : Shows::Duration};
    }
    return {has("ydm") && !has("0") ? Shows::Date : Shows::Number};
}

NumberFormat builtInFormat(int id) {
    const auto within = [id](int first, int last) { return id >= first && id <= last; };
    if (within(18, 21) || within(32, 33)) {
        return {Shows::TimeOfDay};
    }
    if (within(45, 47)) {
        return {Shows::Duration};
    }
    // Some of the East Asian formats are dates in one language and times in another; the value tells.
    if (within(14, 17) || within(27, 36) || within(50, 58)) {
        return {Shows::Date};
    }
    return {id == 22 ? Shows::DateAndTime : Shows::Number};
}

void addFormatted(SheetRow& row, double value, NumberFormat format, bool from1904) {
    const bool isDate = format.shows == Shows::Date || format.shows == Shows::DateAndTime;
    const bool isWhole = value == std::floor(value);
    // Nobody plans in 1900: such a day only carries a time.
    const bool carriesTime = value < 366 && (format.shows == Shows::DateAndTime || !isWhole);
    if (format.paddedDigits > 1 && isWhole && value >= 0 && value < std::pow(10, format.paddedDigits - 1)) {
        row.addText(fmt::format("{:0{}.0f}", value, format.paddedDigits));
    } else if (format.shows == Shows::Number || std::abs(value) > lastSerialDay || (isDate && value < 0)) {
        row.addNumber(value);
    } else if (format.shows == Shows::Duration) {
        row.addTime(value * minutesInDay);
    } else if (!isDate || carriesTime) {
        row.addTime(minutesOfDay(value));
    } else {
        row.addDateTime((value - (from1904 ? unixDayFrom1904 : unixDayFrom1900)) * minutesInDay);
    }
}

void addIsoDate(SheetRow& row, std::string_view iso) {
    cutSuffix(iso, "Z");
    const std::size_t mark = iso.find('T');
    if (mark == std::string_view::npos) {
        row.addText(iso.find(':') == std::string_view::npos ? fmt::format("{} 00:00:00", iso) : iso);
    } else if (mark == 0 || isOneOf(iso.substr(0, 5), {"1899-", "1900-", "1904-"})) {
        row.addText(iso.substr(mark + 1));
    } else {
        row.addText(fmt::format("{} {}", iso.substr(0, mark), iso.substr(mark + 1)));
    }
}

}  // namespace leeway::io
