#include "core/io/readers/doubtful_columns.h"

#include <leeway/internal/limits.h>

#include "core/io/readers/roles.h"
#include "core/io/readers/stop_hours.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::io {
namespace {

/// Also a faulty one, such as 25:70, which is to be refused with its line.
bool looksLikeTime(std::string_view cell) {
    return parseClock(cell) || parseNumber(cell) ||
           (isDigit(cell[0]) && cell.find(':') != std::string_view::npos);
}

bool looksLikeWindow(std::string_view cell) {
    const auto digitsAndMarks = [](char c) { return isDigit(c) || c == ':' || c == '-' || c == ' '; };
    return holdsWindows(cell) ||
           (std::ranges::all_of(cell, digitsAndMarks) && std::ranges::count(cell, '-') == 1);
}

bool looksLikeFlag(std::string_view cell) {
    return parseFlag(cell).has_value();
}

bool isPlainLoad(std::string_view cell) {
    const double load = parseNumber(cell).value_or(-1);
    return load >= 0 && load <= limits::magnitude;
}

bool looksLikeLoad(std::string_view cell) {
    return isPlainLoad(splitLoadUnit(cell).first);
}

/// Of the role's cells that are filled; 1 if there are none.
double shareOf(const Table& table, int role, bool (*fits)(std::string_view)) {
    int filledCells = 0;
    int fitting = 0;
    table.visitCells(role, limits::stops + 2, [&](std::string_view cell) {
        if (!isBlankCell(cell)) {
            ++filledCells;
            fitting += fits(cell) ? 1 : 0;
        }
    });
    return filledCells == 0 ? 1 : static_cast<double>(fitting) / filledCells;
}

}  // namespace

void dropDoubtfulColumns(Table& stops, bool hasFleet, bool hasCapacity, Notices& notices) {
    using namespace stop_role;
    const auto guessed = [&](int role) { return stops.has(role) && !stops.isNamed(role); };
    const auto drop = [&](int role, std::string_view why) {
        warn(notices,
             fmt::format("The plan ignores the column {}, since {}.", inQuotes(stops.header(role)), why));
        stops.setAside(role);
    };
    if (const auto rivals = stops.candidates(Required);
        rivals.size() > 1 && isLastResort(rivals[0], stopRoles()[Required])) {
        stops.assign(Required, std::nullopt);
    }
    for (int role = Open; role < Demand + limits::loadDimensions; ++role) {
        if (const auto rivals = stops.candidates(role); rivals.size() > 1) {
            warn(
                notices,
                fmt::format(
                    "The plan ignores {}, since each could be the {} column; choose with --column {}=HEADER.",
                    listInQuotes(rivals), stopRoles()[role].key, stopRoles()[role].key));
            stops.setAside(role);
        }
    }
    for (const int role : {Open, Close}) {
        // An open of 0 throughout is harmless, and an empty column is nothing to warn of.
        const bool flags = guessed(role) && shareOf(stops, role, looksLikeFlag) == 1 &&
                           shareOf(stops, role, [](std::string_view cell) { return cell == "0"; }) < 1;
        const bool neverClosed = role == Close && guessed(role) && shareOf(stops, role, looksLikeFlag) == 1;
        if (flags || (guessed(role) && shareOf(stops, role, looksLikeTime) < 0.5)) {
            drop(role, "it holds no times of day");
        } else if (neverClosed) {
            stops.setAside(role);
        }
    }
    for (const int role : {Open, Close}) {
        const auto isClock = [](std::string_view cell) { return parseClock(cell).has_value(); };
        if (guessed(role) && isLastResort(stops.header(role), stopRoles()[role]) &&
            shareOf(stops, role, isClock) < 0.5) {
            drop(role, fmt::format("it holds no clock times; to use it, give --column {}=HEADER",
                                   stopRoles()[role].key));
        }
    }
    if (guessed(Required) && isLastResort(stops.header(Required), stopRoles()[Required]) &&
        shareOf(stops, Required, [](std::string_view cell) { return parseRequirement(cell).has_value(); }) <
            1) {
        drop(Required, "not all of it is yes or no");
    }
    if (guessed(Window) && shareOf(stops, Window, looksLikeWindow) < 0.5) {
        drop(Window, "it holds no windows such as 9:00-11:30");
    }
    for (int role = Demand; role < Demand + limits::loadDimensions; ++role) {
        // Without a capacity the loads change nothing, so no cell is worth a refusal.
        if (guessed(role) && (hasCapacity ? shareOf(stops, role, looksLikeLoad) < 0.5
                                          : shareOf(stops, role, isPlainLoad) < 1)) {
            drop(role, "not all of it is numbers from 0 up");
        } else if (guessed(role) && !hasCapacity && !stops.settlesItsMarks(role, limits::stops + 2)) {
            drop(role, "its numbers may have thousands or decimals; give --decimal-mark");
        }
    }
    if (stops.has(Vehicle) && !hasFleet) {
        drop(Vehicle, "there is no table of vehicles; give one with --fleet");
    }
}

}  // namespace leeway::io
