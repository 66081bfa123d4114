#include "app/options/stop_edits.h"

#include <leeway/internal/editing.h>
#include <leeway/internal/stop_columns.h>
#include <leeway/internal/text.h>

#include "app/options/option_types.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace leeway::app {
namespace {

using Fields = std::map<std::string, std::string>;

[[noreturn]] void refuseEdit(std::string_view option, const std::string& cause) {
    throw InputError(fmt::format("{}: {}", option, cause));
}

int indexOf(const Instance& instance, const std::string& id, std::string_view option) {
    const auto stop = std::ranges::find(instance.stops, id, &Stop::id);
    if (stop == instance.stops.end()) {
        refuseEdit(option, fmt::format("no stop has the id {}", io::inQuotes(id)));
    }
    return static_cast<int>(stop - instance.stops.begin());
}

std::vector<int> listedStops(const Instance& instance, const std::vector<std::string>& lists,
                             std::string_view option) {
    std::vector<int> stops;
    for (const std::string& list : lists) {
        // An id may itself hold a comma.
        const bool oneId = std::ranges::count(instance.stops, list, &Stop::id) > 0;
        for (const std::string& id : oneId ? std::vector{list} : splitAt(list, ',')) {
            stops.push_back(indexOf(instance, id, option));
            if (instance.isDepot(stops.back())) {
                refuseEdit(option, fmt::format("{} is the start or the end", io::inQuotes(id)));
            }
        }
    }
    return stops;
}

Fields parseFields(const std::string& text, std::string_view option) {
    Fields fields;
    std::string* value = nullptr;
    for (std::size_t from = 0; from < text.size();) {
        const std::string part = text.substr(from, text.find(',', from) - from);
        from += part.size() + 1;
        if (const std::size_t equals = part.find('='); equals != std::string::npos) {
            value = &fields[io::lowered(io::trim(part.substr(0, equals)))];
            *value = part.substr(equals + 1);
        } else if (value != nullptr) {
            value->append(",").append(part);
        }
    }
    if (fields["id"].empty()) {
        refuseEdit(option, fmt::format("write id=ID,KEY=VALUE, not {}", io::inQuotes(text)));
    }
    return fields;
}

std::array<std::string, 2> positionKeys(const Instance& instance) {
    using Keys = std::array<std::string, 2>;
    return instance.coordinates == Coordinates::LatLon ? Keys{"lon", "lat"} : Keys{"x", "y"};
}

std::string editableKeys(const Instance& instance) {
    std::string keys = fmt::format("{}", fmt::join(positionKeys(instance), ", "));
    for (const io::StopColumn& column : io::stopColumns()) {
        if (column.kind != io::CellKind::Special) {
            keys.append(", ").append(column.key);
        }
    }
    return keys;
}

void setField(Stop& stop, const std::string& key, const std::string& value, const Instance& instance) {
    if (const auto position = positionKeys(instance); key == position[0] || key == position[1]) {
        const auto number = io::parsePlainNumber(io::trim(value));
        if (!number) {
            throw InputError(fmt::format("{} must be a number, not {}", key, io::inQuotes(value)));
        }
        (key == position[0] ? stop.position.x : stop.position.y) = *number;
    } else if (const io::StopColumn* column = io::editableColumn(key)) {
        const auto time = column->kind == io::CellKind::TimeOfDay ? io::parseTimeOfDay(value) : std::nullopt;
        if (time && time->isClock && !instance.clockTimes) {
            throw InputError(fmt::format(
                "{} is a clock time, so give the departure as one too, as in --depart 8:00", key));
        }
        io::setCell(*column, stop, value);
        if (const std::size_t dimensions = std::max<std::size_t>(1, instance.loadUnits.size());
            key == "demand" && stop.demand.size() > dimensions) {
            throw InputError(fmt::format("the demand has {} amounts, and the loads here have {}",
                                         stop.demand.size(), dimensions));
        }
    } else if (key != "id") {
        throw InputError(
            fmt::format("these stops have no {}; they have {}", io::inQuotes(key), editableKeys(instance)));
    }
}

void setFields(Stop& stop, const Fields& fields, const Instance& instance, std::string_view option) {
    try {
        for (const auto& [key, value] : fields) {
            setField(stop, key, value, instance);
        }
    } catch (const InputError& error) {
        refuseEdit(option, error.cause());
    }
}

void addStop(Instance& instance, const Fields& fields) {
    if (instance.metric == Metric::Matrix && !instance.roads) {
        refuseEdit("--add", "the matrix has no travel times for a new stop; add it to both files");
    }
    for (const std::string& key : positionKeys(instance)) {
        if (!fields.contains(key)) {
            refuseEdit("--add", fmt::format("the stop {} needs {}", io::inQuotes(fields.at("id")), key));
        }
    }
    Stop stop{.id = fields.at("id"), .reward = 1, .service = instance.defaultService};
    setFields(stop, fields, instance, "--add");
    model::addStopNear(instance, stop, 0);
}

void changeStop(Instance& instance, const Fields& fields) {
    const int index = indexOf(instance, fields.at("id"), "--set");
    Stop& stop = instance.stops[index];
    const Stop before = stop;
    setFields(stop, fields, instance, "--set");
    if (instance.isDepot(index) &&
        (stop.reward > before.reward || stop.service > 0 || stop.required || stop.excluded ||
         stop.demand != before.demand || stop.skills != before.skills || stop.vehicle != before.vehicle)) {
        refuseEdit("--set",
                   "the start and the end can only be renamed or moved, or given an address or hours");
    }
}

}  // namespace

bool applyEdits(const StopEdits& edits, Instance& instance) {
    const std::vector<Stop> before = instance.stops;
    for (const std::string& text : edits.added) {
        addStop(instance, parseFields(text, "--add"));
    }
    for (const std::string& text : edits.changed) {
        changeStop(instance, parseFields(text, "--set"));
    }
    const auto required = listedStops(instance, edits.required, "--require");
    for (const int stop : required) {
        instance.stops[stop].required = true;
        instance.stops[stop].excluded = false;
    }
    for (const int stop : listedStops(instance, edits.excluded, "--exclude")) {
        // Overrides the file, but a stop under both options stays required and is refused below.
        instance.stops[stop].required = std::ranges::count(required, stop) > 0;
        instance.stops[stop].excluded = true;
    }
    if (!edits.removed.empty()) {
        model::removeStops(instance, listedStops(instance, edits.removed, "--remove"));
    }
    if (instance.stops == before) {
        return false;
    }
    validate(instance);
    return true;
}

}  // namespace leeway::app
