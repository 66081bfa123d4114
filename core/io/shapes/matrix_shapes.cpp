#include "core/io/shapes/matrix_shapes.h"

#include <leeway/internal/limits.h>

#include "core/io/shapes/grid.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/io/text/table.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <unordered_set>

namespace leeway::io {
namespace {

constexpr double closedLeg = std::numeric_limits<double>::infinity();

namespace leg_role {
enum : int { From, To, Time, Distance };
}

constexpr std::array<Role, 4> legRoles{{
    {"from", "fromid fromstop origin originid source sourceid inputid start von", "from origin"},
    {"to", "toid tostop destination destinationid dest target targetid end nach", "to destination"},
    {"time", "traveltime drivetime drivingtime duration minutes min mins seconds sec hours zeit dauer",
     "time duration minutes seconds", true},
    {"distance", "km kilometres kilometers metres meters miles length entfernung", "distance", true},
}};

/// Ids, and then names.
std::unordered_map<std::string_view, int> stopsByLabel(const std::vector<Stop>& stops) {
    std::unordered_map<std::string_view, int> byLabel;
    for (const auto label : {&Stop::id, &Stop::name}) {
        for (int stop = 0; stop < std::ssize(stops); ++stop) {
            byLabel.emplace(stops[stop].*label, stop);
        }
    }
    byLabel.erase("");
    return byLabel;
}

/// Legs that no row gave are NaN.
void fillUnlistedLegs(std::vector<double>& times, std::size_t size, Notices& notices) {
    bool bothWays = false;
    for (std::size_t from = 0; from < size; ++from) {
        times[from * size + from] = 0;
        for (std::size_t to = 0; to < from; ++to) {
            bothWays =
                bothWays || !(std::isnan(times[from * size + to]) || std::isnan(times[to * size + from]));
        }
    }
    if (!bothWays) {
        notices.emplace_back("No leg is listed in both directions, so each takes as long either way.");
    }
    std::size_t closed = 0;
    for (std::size_t leg = 0; leg < times.size(); ++leg) {
        if (const double back = times[leg % size * size + leg / size]; std::isnan(times[leg])) {
            times[leg] = closedLeg;
            if (!bothWays && !std::isnan(back)) {
                times[leg] = back;
            }
        }
        closed += std::isinf(times[leg]) ? 1 : 0;
    }
    if (closed > 0) {
        notices.push_back(
            fmt::format("Legs with no time in the matrix cannot be driven: {} in all.", closed));
    }
}

/// The labels along one side of a matrix: up to three lines of them, such as ids and then names.
using LabelLines = std::vector<std::vector<std::string>>;
constexpr std::size_t mostLabelLines = 3;

/// For each stop, its place along the side. A name may stand for several stops.
std::optional<std::vector<std::size_t>> locate(const LabelLines& lines, const std::vector<Stop>& stops) {
    std::unordered_map<std::string_view, std::size_t> places;
    std::unordered_set<std::string_view> repeated;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        // The lines after the first may hold times, which must not pass for ids.
        for (std::size_t place = 0; place < lines[line].size(); ++place) {
            const std::string& label = lines[line][place];
            if (!label.empty() && (line == 0 || !parseNumber(label)) &&
                places.emplace(label, place).first->second != place) {
                repeated.insert(label);
            }
        }
    }
    std::vector<std::size_t> found;
    for (const Stop& stop : stops) {
        const std::string& label = places.contains(stop.id) ? stop.id : stop.name;
        if (!places.contains(label) || repeated.contains(label)) {
            return std::nullopt;
        }
        found.push_back(places[label]);
    }
    return found;
}

/// The labels in the first line that belong to no stop and no total, from the first stop's on.
std::vector<std::string> otherPlaces(const LabelLines& lines, const std::vector<std::size_t>& places) {
    const std::unordered_set<std::size_t> taken(places.begin(), places.end());
    std::vector<std::string> others;
    for (std::size_t place = std::ranges::min(places); place < lines[0].size(); ++place) {
        if (const std::string& label = lines[0][place];
            !label.empty() && !taken.contains(place) && !isTotalLabel(label)) {
            others.push_back(label);
        }
    }
    return others;
}

/// Null past the limit of cells.
std::shared_ptr<const Sheet> asSheet(const Source& source, char separator) {
    if (source.sheet() != nullptr) {
        return {std::make_shared<Source>(source), source.sheet()};
    }
    auto sheet = std::make_shared<Sheet>(Sheet{source.name()});
    std::size_t cells = 0;
    for (RecordReader records(source, separator); records.next();) {
        cells += records.cells().size();
        if (cells > limits::cells) {
            return nullptr;
        }
        SheetRow& row = sheet->rows.emplace_back(records.line());
        std::ranges::for_each(records.cells(), [&](const std::string& cell) { row.addText(cell); });
    }
    return sheet;
}

/// The first row that names most of the stops.
std::optional<std::size_t> findLabelRow(const Sheet& sheet, const std::vector<Stop>& stops) {
    constexpr std::size_t mostTitles = 40;
    const auto byLabel = stopsByLabel(stops);
    for (std::size_t row = 0; row < std::min(sheet.rows.size(), mostTitles); ++row) {
        std::unordered_set<int> named;
        for (const std::string& cell : sheet.rows[row].cells()) {
            if (const auto stop = byLabel.find(cell); stop != byLabel.end()) {
                named.insert(stop->second);
            }
        }
        if (named.size() > 1 && 2 * named.size() > stops.size()) {
            return row;
        }
    }
    return std::nullopt;
}

struct MatrixPlace {
    /// From the row of labels on.
    std::span<const SheetRow> rows;
    /// For each stop.
    std::vector<std::size_t> lines;
    std::vector<std::size_t> columns;
    std::vector<std::string> others;
};

std::optional<MatrixPlace> findMatrix(const Sheet& sheet, const std::vector<Stop>& stops) {
    const auto top = findLabelRow(sheet, stops);
    if (!top) {
        return std::nullopt;
    }
    const auto rows = std::span(sheet.rows).subspan(*top);
    LabelLines across;
    for (const SheetRow& row : rows.first(std::min(rows.size(), mostLabelLines))) {
        across.push_back(row.cells());
    }
    // The rows' own labels lie left of the first column that the top row gives to a stop.
    const auto byLabel = stopsByLabel(stops);
    const auto isStop = [&](const std::string& cell) { return byLabel.contains(cell); };
    const std::size_t left = std::ranges::find_if(across[0], isStop) - across[0].begin();
    for (auto& line : across) {
        std::fill_n(line.begin(), std::min(line.size(), left), "");
    }
    LabelLines down;
    for (std::size_t column = 0; column < left && down.size() < mostLabelLines; ++column) {
        auto& line = down.emplace_back();
        std::ranges::transform(rows, std::back_inserter(line),
                               [&](const SheetRow& row) { return std::string(row.cell(column)); });
        down.resize(down.size() - (std::ranges::any_of(line, isStop) ? 0 : 1));
    }
    const auto columns = locate(across, stops);
    const auto lines = locate(down, stops);
    if (!columns || !lines) {
        return std::nullopt;
    }
    return MatrixPlace{rows, *lines, *columns, otherPlaces(across, *columns)};
}

}  // namespace

bool coversStops(const Sheet& sheet, const std::vector<Stop>& stops) {
    return findMatrix(sheet, stops).has_value();
}

bool isTotalLabel(std::string_view label) {
    cutSuffix(label, ":");
    return isOneOf(lowered(label), {"total", "totals", "grand total", "sum", "summe", "gesamt", "average",
                                    "mean", "min", "max", "all"});
}

bool meansNoLeg(std::string_view cell) {
    return cell.empty() ||
           (!isDigit(cell[0]) && isOneOf(lowered(cell), {"-", "–", "—", "inf", "infinity", "∞", "null", "nan",
                                                         "na", "n/a", "none"}));
}

std::string unitInTitle(std::string_view title) {
    const auto words = headerWords(title);
    // A lone letter, as in "Depot H", is a unit only in brackets.
    return !words.empty() &&
                   (words.back().size() > 1 || title.ends_with(')') ||
                    title.find('_') != std::string_view::npos) &&
                   (minutesIn(words.back()) || kilometresIn(words.back()))
               ? words.back()
               : "";
}

std::optional<TimesInUnit> readLongForm(const Source& source, const std::vector<Stop>& stops,
                                        Notices& notices) {
    using namespace leg_role;
    const auto byLabel = stopsByLabel(stops);
    if (findTableShape(source, legRoles, {}).score < 3) {
        return std::nullopt;
    }
    Table table(source, legRoles, {});
    const int value = table.has(Time) ? Time : Distance;
    if (!table.has(From) || !table.has(To) || !table.has(value) || byLabel.contains(table.header(To))) {
        return std::nullopt;
    }
    constexpr int mostLegs = (limits::matrixStops + 2) * (limits::matrixStops + 2);
    table.survey(mostLegs, fmt::format("the matrix is past the limit of {} stops", limits::matrixStops),
                 notices);
    const std::size_t size = stops.size();
    TimesInUnit legs{std::vector(size * size, std::nan("")), unitInTitle(table.header(value))};
    std::vector<bool> listed(size);
    std::size_t others = 0;
    std::string firstOther;
    while (table.next()) {
        const auto from = byLabel.find(table.cell(From));
        const auto to = byLabel.find(table.cell(To));
        if (from == byLabel.end() || to == byLabel.end()) {
            if (others++ == 0) {
                firstOther = fmt::format(
                    "{} on line {}", inQuotes(table.cell(from == byLabel.end() ? From : To)), table.line());
            }
            continue;
        }
        const std::string_view cell = table.cell(value);
        const double time = meansNoLeg(cell) ? closedLeg : table.time(value, cell);
        double& leg = legs.times[from->second * size + to->second];
        if (time < 0 || (!std::isnan(leg) && leg != time)) {
            table.refuseCell(value, time < 0 ? "is negative; leave the cell empty to close a leg"
                                             : "differs from the time that an earlier row gives this leg");
        }
        leg = time;
        listed[from->second] = listed[to->second] = true;
    }
    if (const auto lacking = std::find(listed.begin(), listed.end(), false); lacking != listed.end()) {
        source.refuse(0, fmt::format("the matrix has no leg between the stop {} and another",
                                     inQuotes(stops[lacking - listed.begin()].id)));
    }
    if (others > 0) {
        warn(notices,
             fmt::format(
                 "Legs of the matrix name places that are no stops, first {}, and were left out: {} in all.",
                 firstOther, others));
    }
    fillUnlistedLegs(legs.times, size, notices);
    return legs;
}

std::optional<Source> cutMatrix(const Source& source, char separator, const std::vector<Stop>& stops,
                                bool othersAllowed, Notices& notices) {
    const auto sheet = stops.size() * stops.size() <= limits::cells ? asSheet(source, separator) : nullptr;
    const auto place = sheet ? findMatrix(*sheet, stops) : std::nullopt;
    if (!place || (!place->others.empty() && !othersAllowed)) {
        return std::nullopt;
    }
    if (!place->others.empty()) {
        notices.push_back(fmt::format("The matrix's places that are no stops were left out: {}.",
                                      listInQuotes(place->others)));
    }
    Sheet square{sheet->file, sheet->name};
    square.rows.emplace_back(place->rows[0].line()).addText("from/to");
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        square.rows[0].addText(stops[stop].id);
        const SheetRow& whole = place->rows[place->lines[stop]];
        SheetRow& row = square.rows.emplace_back(whole.line());
        row.addText(stops[stop].id);
        std::ranges::for_each(place->columns, [&](std::size_t column) { row.addCopy(whole, column); });
    }
    Source cut(std::move(square));
    cut.decimalMark = source.decimalMark;
    return cut;
}

bool mirrorTriangle(std::vector<double>& times, const std::vector<int>& order, Notices& notices) {
    const std::size_t size = order.size();
    // Whether all the legs above, and below, the diagonal are closed.
    bool above = size > 2;
    bool below = size > 2;
    for (std::size_t row = 0; row < size && (above || below); ++row) {
        for (std::size_t column = 0; column < row; ++column) {
            below = below && std::isinf(times[order[row] * size + order[column]]);
            above = above && std::isinf(times[order[column] * size + order[row]]);
        }
    }
    if (above == below) {
        return false;
    }
    for (std::size_t leg = 0; leg < times.size(); ++leg) {
        times[leg] = std::min(times[leg], times[leg % size * size + leg / size]);
    }
    notices.emplace_back("The matrix is a triangle, so each leg takes as long either way.");
    return true;
}

}  // namespace leeway::io
