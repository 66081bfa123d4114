#include "ui/results/day_columns.h"

#include "ui/document/typed_cells.h"
#include "ui/style/day_text.h"

#include <array>

namespace leeway::ui {

const io::StopColumn& dayColumn(int index) {
    constexpr std::array<std::string_view, dayColumnCount> keys{"open",   "close",   "demand",
                                                                "skills", "vehicle", "address"};
    return *io::editableColumn(keys.at(index));
}

QString dayCellText(const io::StopColumn& column, const Instance& instance, const Stop& stop,
                    bool forEditing) {
    if (column.kind == io::CellKind::TimeOfDay) {
        const std::optional<double> time = dayCellNumber(column, stop);
        return !time ? QString() : forEditing ? editableTime(instance, *time) : formatMoment(instance, *time);
    }
    if (column.kind == io::CellKind::Loads) {
        return forEditing ? editableLoads(stop.demand) : formatLoad(instance, stop.demand);
    }
    return QString::fromStdString(io::cellText(column, stop, instance));
}

std::optional<double> dayCellNumber(const io::StopColumn& column, const Stop& stop) {
    if (column.kind == io::CellKind::TimeOfDay) {
        return io::memberOf<std::optional<double>>(column, stop);
    }
    return column.kind == io::CellKind::Loads && !stop.demand.empty() ? std::optional(stop.demand.front())
                                                                      : std::nullopt;
}

void setDayCell(const io::StopColumn& column, Instance& instance, Stop& stop, const QString& text) {
    if (column.kind == io::CellKind::Loads) {
        stop.demand = typedLoads(text, 0);
    } else if (column.kind != io::CellKind::TimeOfDay || text.isEmpty()) {
        io::setCell(column, stop, text.toStdString());
    } else if (const double time = typedTime(instance, text); column.key == "close") {
        stop.close = endAfter(instance, stop.open.value_or(0), time);
    } else {
        // A window that is moved past its end keeps its length.
        if (stop.open && stop.close && time > *stop.close) {
            *stop.close += time - *stop.open;
        }
        stop.open = time;
    }
}

}  // namespace leeway::ui
