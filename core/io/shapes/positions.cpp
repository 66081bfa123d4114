#include "core/io/shapes/positions.h"

#include <leeway/internal/limits.h>

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leeway::io {
namespace {

/// Takes a point of the compass off the number; `isLongitude` is set if there is one.
std::optional<double> parseHalf(std::string_view text, std::optional<bool>& isLongitude) {
    text = trim(text);
    double sign = 1;
    for (const std::string_view point : {"n", "s", "e", "w"}) {
        if (!isLongitude && (cutSuffix(text, point) || cutPrefix(text, point))) {
            isLongitude = point == "e" || point == "w";
            sign = point == "s" || point == "w" ? -1 : 1;
        }
    }
    cutSuffix(text, "°");
    const auto number = parseNumber(text);
    return number && std::abs(*number) <= limits::magnitude ? std::optional(sign * *number) : std::nullopt;
}

/// Where the two numbers part. A lone comma between digits may be a decimal mark.
std::size_t findDivide(std::string_view text) {
    const auto commas = std::ranges::count(text, ',');
    for (const std::string_view mark : {";", "/", ", ", "n ", "s ", "e ", "w ", " "}) {
        if (const std::size_t at = text.find(mark); at != std::string_view::npos && at > 0) {
            return isLower(mark[0]) ? at + 1 : at;
        }
    }
    return commas == 1 && text.find('.') != std::string_view::npos ? text.find(',') : std::string_view::npos;
}

}  // namespace

std::optional<WrittenPosition> parsePosition(std::string_view cell) {
    constexpr std::size_t longest = 120;
    if (cell.size() > longest) {
        return std::nullopt;
    }
    const std::string lower = lowered(cell);
    std::string_view text = trim(lower);
    WrittenPosition position;
    cutPrefix(text, "srid=4326;");
    const bool wkt = cutPrefix(text, "point");
    if (wkt) {
        position.longitudeFirst = true;
        cutPrefix(text, "z");
        cutPrefix(text, "m");
    }
    if ((cutPrefix(text, "(") && !cutSuffix(text, ")")) || (cutPrefix(text, "[") && !cutSuffix(text, "]"))) {
        return std::nullopt;
    }
    const std::size_t divide = findDivide(text);
    if (divide == std::string_view::npos) {
        return std::nullopt;
    }
    std::string_view head = trim(text.substr(0, divide));
    std::string_view rest = trim(text.substr(divide + 1));
    cutSuffix(head, ",");
    cutPrefix(rest, ",");
    std::optional<bool> secondIsLongitude;
    const auto first = parseHalf(head, position.longitudeFirst);
    const auto second = parseHalf(wkt ? rest.substr(0, rest.find(' ')) : rest, secondIsLongitude);
    if (!first || !second || (secondIsLongitude && secondIsLongitude == position.longitudeFirst)) {
        return std::nullopt;
    }
    position.first = *first;
    position.second = *second;
    return position;
}

std::optional<PositionColumn> PositionColumn::find(const Table& table, int role, Notices& notices) {
    int cells = 0;
    int positions = 0;
    int untold = 0;
    int pastDegrees = 0;
    int firstPastPole = 0;
    table.visitCells(role, limits::stops, [&](std::string_view cell) {
        cells += cell.empty() ? 0 : 1;
        if (const auto at = parsePosition(cell)) {
            const auto [nearer, farther] = std::minmax({std::abs(at->first), std::abs(at->second)});
            ++positions;
            untold += at->longitudeFirst ? 0 : 1;
            pastDegrees += nearer > 90 || farther > 180 ? 1 : 0;
            firstPastPole += std::abs(at->first) > 90 ? 1 : 0;
        }
    });
    if (!table.has(role) || (2 * positions <= cells && !table.isNamed(role))) {
        return std::nullopt;
    }
    const std::string header = lowered(table.header(role));
    const std::size_t longitude = std::min(header.find("lon"), header.find("lng"));
    const bool headerTells = longitude != std::string::npos && header.find("lat") != std::string::npos;
    PositionColumn column;
    column.role_ = role;
    // Most of them, so that one slip is refused with its line and does not turn the others.
    if (2 * pastDegrees > positions) {
        column.coordinates_ = Coordinates::Plane;
        return column;
    }
    column.longitudeFirst_ = headerTells ? longitude < header.find("lat") : 2 * firstPastPole > positions;
    if (!headerTells && untold > 0) {
        notices.push_back(fmt::format(
            "The positions in {} were read as {}", inQuotes(table.header(role)),
            column.longitudeFirst_ ? "longitude, latitude."
                                   : "latitude, longitude. For the other order, call the column lon_lat."));
    }
    return column;
}

Point PositionColumn::read(const Table& table) const {
    const auto at = parsePosition(table.cell(role_));
    if (!at) {
        table.refuseCell(role_, "is no position such as 59.91, 10.75 or POINT (10.75 59.91)");
    }
    if (coordinates_ == Coordinates::Plane) {
        return {at->first, at->second};
    }
    const Point point = at->longitudeFirst.value_or(longitudeFirst_) ? Point{at->first, at->second}
                                                                     : Point{at->second, at->first};
    if (std::abs(point.y) > 90 || std::abs(point.x) > 180) {
        table.refuseCell(role_, "lies off the globe; are its latitude and longitude swapped?");
    }
    return point;
}

}  // namespace leeway::io
