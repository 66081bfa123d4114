#include "ui/document/fleet_edits.h"

#include <leeway/internal/editing.h>
#include <leeway/internal/limits.h>
#include <leeway/internal/stop_columns.h>

#include "ui/document/typed_cells.h"
#include "ui/widgets/number_box.h"

#include <cmath>

namespace leeway::ui {

std::vector<VehicleType> FleetEdits::kindsOf(const Instance& instance) {
    if (!instance.fleet.empty()) {
        return instance.fleet;
    }
    std::vector<VehicleType> kinds = vehicleTypes(instance);
    kinds.front().shiftStart = instance.departure;
    kinds.front().shiftEnd = instance.departure + instance.deadline;
    return kinds;
}

void FleetEdits::store(Instance& instance, std::vector<VehicleType> kinds) {
    const bool isPlain =
        kinds.size() == 1 && kinds.front().skills.empty() && kinds.front().id == VehicleType().id;
    model::setFleet(instance, std::move(kinds));
    if (isPlain) {
        instance.fleet.clear();
    }
}

void FleetEdits::add(int model) {
    document_.editInstance(tr("Add a Kind of Vehicle"), [&](Instance& instance) {
        std::vector<VehicleType> kinds = kindsOf(instance);
        VehicleType added = kinds.at(model);
        added.count = 1;
        for (std::size_t number = kinds.size() + 1; std::ranges::count(kinds, added.id, &VehicleType::id) > 0;
             ++number) {
            added.id = tr("kind %1").arg(number).toStdString();
        }
        kinds.push_back(std::move(added));
        store(instance, std::move(kinds));
    });
}

void FleetEdits::remove(int kind) {
    document_.editInstance(tr("Delete a Kind of Vehicle"), [&](Instance& instance) {
        std::vector<VehicleType> kinds = kindsOf(instance);
        if (kinds.size() == 1) {
            throw InputError(tr("The last kind of vehicle cannot be deleted.").toStdString());
        }
        if (const auto bound = std::ranges::find(instance.stops, kinds.at(kind).id, &Stop::vehicle);
            bound != instance.stops.end()) {
            throw InputError(
                tr("Stop %1 may be served only by this kind. Change its Vehicle under Stops first.")
                    .arg(QString::fromStdString(bound->id))
                    .toStdString());
        }
        std::erase_if(instance.locks, [&](const Lock& lock) { return lock.vehicle.kind == kinds[kind].id; });
        kinds.erase(kinds.begin() + kind);
        store(instance, std::move(kinds));
    });
}

void FleetEdits::change(int kind, Field field, const QString& text) {
    document_.editInstance(tr("Change Vehicles"), [&](Instance& instance) {
        std::vector<VehicleType> kinds = kindsOf(instance);
        set(instance, kinds.at(kind), field, text);
        store(instance, std::move(kinds));
    });
}

void FleetEdits::set(Instance& instance, VehicleType& kind, Field field, const QString& text) {
    switch (field) {
        case Name:
            for (Stop& stop : instance.stops) {
                stop.vehicle = stop.vehicle == kind.id ? text.toStdString() : stop.vehicle;
            }
            for (Lock& lock : instance.locks) {
                lock.vehicle.kind = lock.vehicle.kind == kind.id ? text.toStdString() : lock.vehicle.kind;
            }
            kind.id = text.toStdString();
            break;
        case Count: {
            const double count = parseNumber(text).value_or(-1);
            if (count < 1 || count > limits::vehicles || count != std::floor(count)) {
                throw InputError(tr("The count must be a whole number from 1 to %1, not “%2”.")
                                     .arg(limits::vehicles)
                                     .arg(text)
                                     .toStdString());
            }
            kind.count = static_cast<int>(count);
            break;
        }
        case Start:
            kind.start = depotNamed(instance, text);
            break;
        case End:
            kind.end = text.isEmpty() ? std::nullopt : std::optional(depotNamed(instance, text));
            break;
        case ShiftStart: {
            const double length = kind.shiftEnd - kind.shiftStart;
            kind.shiftStart = typedTime(instance, text);
            // A shift that is moved past its end keeps its length.
            kind.shiftEnd = kind.shiftStart < kind.shiftEnd ? kind.shiftEnd : kind.shiftStart + length;
            break;
        }
        case ShiftEnd:
            kind.shiftEnd = endAfter(instance, kind.shiftStart, typedTime(instance, text));
            break;
        case Capacity:
            kind.capacity = typedLoads(text, HUGE_VAL);
            break;
        case Skills:
            kind.skills = io::splitSkills(text.toStdString());
            break;
    }
}

int FleetEdits::depotNamed(Instance& instance, const QString& text) {
    auto stop = std::ranges::find(instance.stops, text.toStdString(), &Stop::id);
    if (stop == instance.stops.end() &&
        std::ranges::count(instance.stops, text.toStdString(), &Stop::name) == 1) {
        stop = std::ranges::find(instance.stops, text.toStdString(), &Stop::name);
    }
    if (stop == instance.stops.end() || text.isEmpty()) {
        throw InputError(tr("“%1” is not the id or the name of one stop.").arg(text).toStdString());
    }
    stop->required = stop->excluded = false;
    return static_cast<int>(stop - instance.stops.begin());
}

}  // namespace leeway::ui
