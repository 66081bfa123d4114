#include "core/io/shapes/combine.h"

#include <leeway/internal/limits.h>

#include "core/io/readers/roles.h"
#include "core/io/readers/stop_table.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

namespace leeway::io {
namespace {

/// The row with each text of the role; null where several have it.
std::unordered_map<std::string_view, const SheetRow*> rowsBy(const Grid& grid, int role) {
    std::unordered_map<std::string_view, const SheetRow*> rows;
    for (const SheetRow& row : grid.sheet.rows) {
        if (const std::string_view key = grid.cell(row, role); !key.empty()) {
            const auto [entry, isNew] = rows.emplace(key, &row);
            entry->second = isNew ? &row : nullptr;
        }
    }
    return rows;
}

std::string titleOf(const Grid& grid) {
    return inQuotes(grid.sheet.name.empty() ? toUtf8(pathFrom(grid.sheet.file).filename()) : grid.sheet.name);
}

[[noreturn]] void refuseGrid(const Grid& grid, int line, const std::string& cause) {
    Source(Sheet{grid.sheet.file, grid.sheet.name}).refuse(line, cause);
}

/// Reads the table by itself, so that a bad cell is refused with its own file and line.
void checkCells(Grid grid, ImportOptions options, bool hasFleet) {
    Notices ignored;
    options.columns = grid.ownNames;
    const Companions companions{.matrix = grid.sheet.rows.size() <= limits::matrixStops, .fleet = hasFleet};
    readStopTable(std::move(grid).toSource(), options, companions, ignored);
}

/// For each stop, its row in the other table, or null.
std::vector<const SheetRow*> matchRows(const Grid& stops, const Grid& other, int key, Notices& notices) {
    const auto byKey = rowsBy(other, key);
    const auto byName = rowsBy(other, stop_role::Name);
    std::vector<const SheetRow*> matches;
    std::vector<std::string> named;
    std::vector<std::string> unmatched;
    for (const SheetRow& row : stops.sheet.rows) {
        const std::string_view id = stops.cell(row, key);
        const auto namesake = byName.find(stops.cell(row, stop_role::Name));
        if (const auto found = byKey.find(id); found != byKey.end()) {
            if (found->second == nullptr) {
                refuseGrid(other, 0, fmt::format("several rows are for the stop {}", inQuotes(id)));
            }
            matches.push_back(found->second);
        } else {
            matches.push_back(namesake == byName.end() ? nullptr : namesake->second);
            (matches.back() != nullptr ? named : unmatched).emplace_back(id);
        }
    }
    if (unmatched.size() == matches.size()) {
        refuseGrid(other, 0, "no row has the id of any stop, so the table cannot add columns to them");
    }
    if (!named.empty()) {
        notices.push_back(fmt::format("{} lacks the id of {}, so the row with the same name was taken.",
                                      titleOf(other), listInQuotes(named)));
    }
    if (!unmatched.empty()) {
        notices.push_back(fmt::format("{} has no row for {}.", titleOf(other), listInQuotes(unmatched)));
    }
    return matches;
}

/// The stops' names if they tell them apart, or else their numbers.
void addIds(Grid& stops) {
    const auto names = rowsBy(stops, stop_role::Name);
    const bool byName = names.size() == stops.sheet.rows.size();
    int number = 0;
    for (SheetRow& row : stops.sheet.rows) {
        row.addText(byName ? std::string(stops.cell(row, stop_role::Name)) : std::to_string(++number));
    }
    stops.addColumn("id", stop_role::Id);
}

}  // namespace

std::optional<int> sharedKey(const Grid& stops, const Grid& other) {
    for (const int role : {stop_role::Id, stop_role::Name}) {
        if (stops.columnOf(role) && other.columnOf(role)) {
            return role;
        }
    }
    return std::nullopt;
}

std::size_t countMatches(const Grid& stops, const Grid& other) {
    const auto key = sharedKey(stops, other);
    if (!key) {
        return 0;
    }
    const auto rows = rowsBy(other, *key);
    return std::ranges::count_if(stops.sheet.rows, [&](const SheetRow& row) {
        const auto found = rows.find(stops.cell(row, *key));
        return found != rows.end() && found->second != nullptr;
    });
}

void joinColumns(Grid& stops, Grid other, Notices& notices) {
    const auto key = sharedKey(stops, other);
    if (!key) {
        refuseGrid(other, other.headerLine,
                   "to add columns to the stops, both tables need ids; name theirs with --column id=HEADER");
    }
    const std::vector<const SheetRow*> matches = matchRows(stops, other, *key, notices);
    const SheetRow blank(0);
    std::vector<std::string> added;
    std::vector<std::string> repeated;
    for (int column = 0; column < std::ssize(other.headers); ++column) {
        const std::string& header = other.headers[column];
        const auto role = other.roleOf(column);
        const bool isLabel = role && *role <= stop_role::Name && stops.columnOf(*role);
        if (header.empty() || isDigit(header[0]) || isLabel) {
            continue;
        }
        if (columnNamed(stops.headers, header)) {
            repeated.push_back(header);
            continue;
        }
        added.push_back(header);
        stops.addColumn(header, role);
        for (std::size_t row = 0; row < matches.size(); ++row) {
            stops.sheet.rows[row].addCopy(matches[row] != nullptr ? *matches[row] : blank, column);
        }
    }
    notices.push_back(fmt::format(
        "{} adds {} to the stops.{}", titleOf(other), added.empty() ? "no column" : listInQuotes(added),
        repeated.empty() ? "" : fmt::format(" They keep their own {}.", listInQuotes(repeated))));

    const std::set<const SheetRow*> used(matches.begin(), matches.end());
    std::vector<SheetRow> rows;
    std::ranges::copy_if(other.sheet.rows, std::back_inserter(rows),
                         [&](const SheetRow& row) { return used.contains(&row); });
    other.sheet.rows = std::move(rows);
    checkCells(std::move(other), {.skipBadRows = true}, true);
}

void prependDepots(Grid& stops, const Grid& depots, const ImportOptions& options, bool hasFleet) {
    using namespace stop_role;
    checkCells(depots, {.start = options.start, .end = options.end}, true);
    if (depots.sheet.rows.size() > 1 && !hasFleet && !options.start && !depots.columnOf(Kind)) {
        refuseGrid(depots, depots.sheet.rows[1].line(),
                   "this is a second depot; choose one with --start ID, or say in a table of vehicles where "
                   "each starts and ends, with --fleet FILE");
    }
    if (depots.columnOf(Id) && !stops.columnOf(Id)) {
        addIds(stops);
    }
    for (const int role : {Name, Kind, Open, Close, Window, Address}) {
        if (!stops.columnOf(role) && (role == Kind || depots.columnOf(role))) {
            stops.addColumn(role == Kind ? "role" : depots.headers[*depots.columnOf(role)], role);
        }
    }
    std::vector<SheetRow> rows;
    for (const SheetRow& depot : depots.sheet.rows) {
        SheetRow& row = rows.emplace_back(depot.line());
        for (int column = 0; column < std::ssize(stops.headers); ++column) {
            const auto role = stops.roleOf(column);
            const auto own = role ? depots.columnOf(*role) : std::nullopt;
            if (role == Kind) {
                const std::string word = keyword(depots.cell(depot, Kind));
                row.addText(isOneOf(word, {"start", "end"}) ? word : "depot");
            } else if (role == Id && !own) {
                const std::string_view name = depots.cell(depot, Name);
                row.addText(name.empty() ? fmt::format("depot {}", rows.size()) : name);
            } else {
                row.addCopy(depot, own.value_or(depots.headers.size()));
            }
        }
    }
    const auto ids = rowsBy(stops, Id);
    for (const SheetRow& row : rows) {
        if (ids.contains(stops.cell(row, Id))) {
            refuseGrid(depots, row.line(),
                       fmt::format("a stop has the depot's id, {}, too", inQuotes(stops.cell(row, Id))));
        }
    }
    stops.sheet.rows.insert(stops.sheet.rows.begin(), rows.begin(), rows.end());
}

}  // namespace leeway::io
