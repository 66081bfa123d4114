#pragma once

#include "core/io/text/source.h"

#include <string_view>

// A spreadsheet stores dates and times as numbers of days; only a cell's format tells them from other
// numbers.
namespace leeway::io {

struct NumberFormat {
    enum class Shows { Number, TimeOfDay, Duration, Date, DateAndTime };

    Shows shows = Shows::Number;
    /// For a format such as 00000, which ids and postcodes have.
    int paddedDigits = 0;
};

NumberFormat numberFormat(std::string_view code);
/// One of the formats that a workbook uses without spelling them out (ECMA-376 part 1, 18.8.30).
NumberFormat builtInFormat(int id);

/// Adds a finite number as what its format makes of it. Dates count days from 1900, or from 1904.
void addFormatted(SheetRow& row, double value, NumberFormat format, bool from1904);
/// Adds 2024-03-01T09:00:00, or either half of it.
void addIsoDate(SheetRow& row, std::string_view iso);

}  // namespace leeway::io
