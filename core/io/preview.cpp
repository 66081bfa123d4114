#include <leeway/internal/importing.h>

#include "core/io/foreign/foreign.h"
#include "core/io/load_source.h"
#include "core/io/readers/fleet_table.h"
#include "core/io/readers/history_roles.h"
#include "core/io/readers/readers.h"
#include "core/io/readers/roles.h"
#include "core/io/text/numbers.h"
#include "core/io/text/table.h"

namespace leeway::io {
namespace {

Roles rolesFor(FileKind kind) {
    return kind == FileKind::History ? historyRoles() : kind == FileKind::Fleet ? fleetRoles() : stopRoles();
}

bool hasPlacesOrRewards(const Source& source) {
    using namespace stop_role;
    const Table table(source, stopRoles(), {});
    return table.has(X) || table.has(Lat) || table.has(Position) || table.has(Reward);
}

}  // namespace

FileKind kindOf(const std::filesystem::path& file) {
    Notices ignored;
    const DayTables loaded = loadTable(file, TableKind::Stops, {}, ignored);
    const Source& source = loaded.stops;
    if (!loaded.sheets.all.empty() && !hasPlacesOrRewards(source)) {
        // A sheet is cut at the header of the table that is sought, so other kinds need a cut of their own.
        const std::string& sheet = loaded.sheets.stops;
        if (looksLikeHistory(loadSource(file, TableKind::History, {.sheet = sheet}, ignored))) {
            return FileKind::History;
        }
        if (looksLikeFleet(loadSource(file, TableKind::Fleet, {.fleetSheet = sheet}, ignored))) {
            return FileKind::Fleet;
        }
    }
    if (source.text() != nullptr && jsonKindOf(*source.text()) == JsonKind::Vroom) {
        return FileKind::StopTable;
    }
    const FileFormat format = formatOf(source);
    if (format == FileFormat::StopTable) {
        return looksLikeFleet(source)     ? FileKind::Fleet
               : looksLikeHistory(source) ? FileKind::History
                                          : FileKind::StopTable;
    }
    return format == FileFormat::Project ? FileKind::Project : FileKind::Benchmark;
}

std::vector<std::string> rolesOf(FileKind kind) {
    std::vector<std::string> keys;
    for (const Role& role : rolesFor(kind)) {
        keys.emplace_back(role.key);
    }
    return keys;
}

TablePreview previewTable(const std::filesystem::path& file, FileKind kind, int rows,
                          const ImportOptions& options) {
    Notices ignored;
    // A sheet of distances is to show before there is a speed for it.
    ImportOptions lenient = options;
    lenient.matrixUnit = "km";
    lenient.speed.reset();
    const DayTables day =
        kind == FileKind::StopTable
            ? loadDay(file, lenient, ignored)
            : loadTable(file, kind == FileKind::Fleet ? TableKind::Fleet : TableKind::History, options,
                        ignored);
    const Roles roles = rolesFor(kind);
    Table table(day.stops, roles, {});
    TablePreview preview{
        .headers = table.headers(),
        .sheets = day.sheets,
        .hasFleet = day.sides.fleet.has_value(),
        .hasMatrix = day.sides.matrix || day.sides.minutes,
        .hasDistances = day.sides.matrix && kilometresIn(unitOfMatrix(*day.sides.matrix).word),
        .speed = day.speed};
    for (int role = 0; role < std::ssize(roles); ++role) {
        if (table.has(role)) {
            preview.guessed.emplace(roles[role].key, table.header(role));
        }
    }
    while (std::ssize(preview.rows) < rows && table.next()) {
        preview.rows.emplace_back(table.cells().begin(), table.cells().end()).resize(preview.headers.size());
    }
    return preview;
}

}  // namespace leeway::io
