#pragma once

#include "core/io/text/table.h"

#include <optional>
#include <string_view>

// Positions that are written in one cell.
namespace leeway::io {

struct WrittenPosition {
    double first = 0;
    double second = 0;
    /// Set where the cell tells: POINT (10.75 59.91), or 59.91 N 10.75 E.
    std::optional<bool> longitudeFirst;
};

/// "59.91, 10.75", "(59,91; 10,75)", "59.91° N 10.75° E" or a WKT point.
std::optional<WrittenPosition> parsePosition(std::string_view cell);

/// A column of positions, and the order of the two numbers in it.
class PositionColumn {
public:
    /// Unset unless the role's column holds positions.
    static std::optional<PositionColumn> find(const Table& table, int role, Notices& notices);

    /// LatLon, or Plane for numbers that are no degrees.
    [[nodiscard]] Coordinates coordinates() const { return coordinates_; }
    /// Of the table's current row. Throws InputError.
    [[nodiscard]] Point read(const Table& table) const;

private:
    int role_ = 0;
    Coordinates coordinates_ = Coordinates::LatLon;
    bool longitudeFirst_ = false;
};

}  // namespace leeway::io
