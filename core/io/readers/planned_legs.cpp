#include <leeway/internal/limits.h>
#include "core/io/readers/history_columns.h"
#include "core/io/readers/history_roles.h"
#include "core/io/readers/readers.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::io {

History readPlannedLegs(const Source& source, const ColumnNames& columns, Notices& notices) {
    using namespace history_role;
    Table table(source, historyRoles(), {});
    for (int role = 0; role < std::ssize(historyRoles()); ++role) {
        const auto name = columns.find(std::string(historyRoles()[role].key));
        if (role != Planned && role != From && role != To) {
            table.assign(role, std::nullopt);
        } else if (const auto column =
                       name == columns.end() ? std::nullopt : columnNamed(table.headers(), name->second)) {
            table.assign(role, column);
        }
    }
    History legs;
    legs.rows.reserve(table.survey(limits::historyRows,
                                   fmt::format("the file is past the limit of {} rows", limits::historyRows),
                                   notices));
    if (!table.has(Planned)) {
        table.refuse("the legs to predict need the columns from, to and planned; the columns are " +
                     listInQuotes(table.headers()));
    }
    if (!table.has(From) || !table.has(To)) {
        notices.emplace_back("The legs to predict lack from or to, so they count as between unknown places.");
    }
    if (table.unit(Planned) != 1) {
        warn(notices,
             fmt::format("The times in {} are not converted: they must be in the unit of the history.",
                         inQuotes(table.header(Planned))));
    }
    LegNumbers numbers;
    while (table.next()) {
        const double planned = table.time(Planned, table.cell(Planned));
        if (planned < 0) {
            table.refuseCell(Planned, "is a negative time");
        }
        legs.rows.push_back({.planned = planned, .leg = numbers.numberIn(table, legs.legs)});
    }
    source.addNotices(notices);
    return legs;
}

}  // namespace leeway::io
