#include <leeway/internal/limits.h>

#include "core/io/foreign/foreign.h"
#include "core/io/json/document.h"

#include <fmt/core.h>

#include <limits>

namespace leeway::io {

TimesInUnit readOsrmTable(Text& text, std::size_t stops, Notices& notices) {
    const auto document = parseJson(text.whole(), text.name());
    const Field root(document, text.name());
    const bool timed = root.find("durations").has_value();
    const Field rows = root[timed ? "durations" : "distances"];
    const auto requireSize = [&](const Field& list) {
        if (list.size() != stops) {
            list.refuse(fmt::format("has {} entries, but there are {} stops", list.size(), stops));
        }
    };
    requireSize(rows);
    TimesInUnit table{.unit = timed ? "s" : "m"};
    for (std::size_t from = 0; from < stops; ++from) {
        const Field row = rows.at(from);
        requireSize(row);
        for (std::size_t to = 0; to < stops; ++to) {
            const nlohmann::json& cell = row.raw()[to];
            if (!cell.is_null() && !(cell.is_number() && cell >= 0 && cell <= limits::magnitude)) {
                row.at(to).refuse("must be a number from 0 to 1e12, or null");
            }
            table.times.push_back(from == to       ? 0
                                  : cell.is_null() ? std::numeric_limits<double>::infinity()
                                                   : cell.get<double>());
        }
    }
    notices.emplace_back("OSRM's table has no stop ids, so it follows the order of the stops.");
    return table;
}

}  // namespace leeway::io
