#pragma once

#include <leeway/instance.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// The columns of a table of stops. Reading, saving, --set and the window's table all follow from this list.
namespace leeway::io {

enum class CellKind {
    Special,  ///< The id, the position and the like, which have no member of their own to edit.
    Text,
    Amount,    ///< A number from 0 up.
    Duration,  ///< Likewise, in the unit of the travel times.
    Flag,
    TimeOfDay,  ///< On the day's clock, or blank.
    Loads,      ///< An amount for each load dimension.
    Words,
};

struct StopColumn {
    /// Its header in a table, its key in a project, and its name in options.
    std::string_view key;
    std::string_view title;
    std::string_view help;
    CellKind kind = CellKind::Special;
    std::variant<std::monostate, std::string Stop::*, double Stop::*, bool Stop::*,
                 std::optional<double> Stop::*, std::vector<double> Stop::*, std::vector<std::string> Stop::*>
        member;
    /// The headers that suggest it, as a Role has them.
    std::string_view synonyms;
    std::string_view hints;
    std::string_view lastResorts;
};

/// The stop's member for a column that holds a Value.
template <class Value>
auto& memberOf(const StopColumn& column, auto& stop) {
    return stop.*std::get<Value Stop::*>(column.member);
}

std::span<const StopColumn> stopColumns();
/// Null unless there is such a column that is not Special.
const StopColumn* editableColumn(std::string_view key);

/// Whether the stop, or any stop, has something in a column that is not Special.
bool isFilled(const StopColumn& column, const Stop& stop);
bool isUsed(const StopColumn& column, const Instance& instance);

/// The cell as text that setCell reads back, with decimal points.
std::string cellText(const StopColumn& column, const Stop& stop, const Instance& instance);
/// Throws InputError, and leaves the stop as it was, if the text is no value of the column.
void setCell(const StopColumn& column, Stop& stop, std::string_view text);

struct TimeOfDay {
    double value = 0;
    /// Whether it was written as 9:30 or 9 am, and so is in minutes after midnight.
    bool isClock = false;
};

/// A clock time without a date, or a number from 0 up.
std::optional<TimeOfDay> parseTimeOfDay(std::string_view text);
/// As a clock time if the instance has them.
std::string timeOfDayText(double time, const Instance& instance);

/// Up to four amounts, parted by semicolons, slashes or else commas: "12, 0.5".
std::optional<std::vector<double>> parseLoads(std::string_view text);
/// In lower case and each once, from a list such as "Cold; tail lift".
std::vector<std::string> splitSkills(std::string_view text);

}  // namespace leeway::io
