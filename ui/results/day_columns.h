#pragma once

#include <leeway/internal/stop_columns.h>

#include <QString>

// The columns that a real day adds to the table of stops, in the user's locale.
namespace leeway::ui {

inline constexpr int dayColumnCount = 6;
const io::StopColumn& dayColumn(int index);

QString dayCellText(const io::StopColumn& column, const Instance& instance, const Stop& stop,
                    bool forEditing);
/// What a time or a load sorts by; unset for text and for blanks.
std::optional<double> dayCellNumber(const io::StopColumn& column, const Stop& stop);
/// Throws InputError if the text is no value of the column.
void setDayCell(const io::StopColumn& column, Instance& instance, Stop& stop, const QString& text);

}  // namespace leeway::ui
