#include "core/model/fleet.h"

#include "core/model/schedule.h"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace leeway {

bool Instance::isDepot(int stop) const {
    const auto isUsedBy = [stop](const auto& vehicle) {
        return stop == vehicle.start || stop == vehicle.end;
    };
    return fleet.empty() ? isUsedBy(*this) : std::ranges::any_of(fleet, isUsedBy);
}

std::vector<VehicleType> vehicleTypes(const Instance& instance) {
    std::vector<VehicleType> types = instance.fleet;
    if (types.empty()) {
        types.push_back({.count = instance.vehicles,
                         .start = instance.start,
                         .end = instance.end,
                         .shiftStart = instance.departure,
                         .shiftEnd = instance.departure + instance.deadline,
                         .capacity = instance.capacity});
    }
    const auto isStop = [&](int index) { return index >= 0 && index < std::ssize(instance.stops); };
    for (VehicleType& type : types) {
        if (isStop(type.start)) {
            type.shiftStart = std::max(type.shiftStart, instance.stops[type.start].open.value_or(0));
        }
        if (type.end && isStop(*type.end)) {
            type.shiftEnd = std::min(type.shiftEnd, instance.stops[*type.end].close.value_or(type.shiftEnd));
        }
        if (!type.underway) {
            type.shiftEnd = std::max(type.shiftEnd, type.shiftStart);
        }
    }
    return types;
}

namespace model {

Fleet::Fleet(const Instance& instance) : types_(vehicleTypes(instance)), isDepot_(instance.stops.size()) {
    for (const VehicleType& type : types_) {
        isDepot_[type.start] = 1;
        isDepot_[type.end.value_or(type.start)] = 1;
        vehicles_ += type.count;
    }
}

double Fleet::longestAllowed(double lateness) const {
    return timeAllowed(std::ranges::max(types_, {}, [](const auto& type) { return timeAllowed(type, 0); }),
                       lateness);
}

std::vector<int> Fleet::visitableStops(const Instance& instance) const {
    std::vector<int> stops;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        if (!isDepot(stop) && !instance.stops[stop].excluded) {
            stops.push_back(stop);
        }
    }
    return stops;
}

Path pathThrough(const VehicleType& type, std::span<const int> visits) {
    Path path{type.start};
    path.insert(path.end(), visits.begin(), visits.end());
    if (type.end) {
        path.push_back(*type.end);
    }
    return path;
}

Route Fleet::routeThrough(int type, std::span<const int> visits) const {
    return {.stops = pathThrough(types_[type], visits), .vehicleType = type};
}

std::span<const int> Fleet::visitsOf(const Route& route) const {
    const std::size_t depots = types_[route.vehicleType].end ? 2 : 1;
    return route.stops.size() > depots ? std::span(route.stops).subspan(1, route.stops.size() - depots)
                                       : std::span<const int>();
}

void Fleet::assignVehicles(const Instance& instance, std::vector<Route>& routes) const {
    const auto isVisit = [&](int stop) { return stop >= 0 && stop < std::ssize(isDepot_) && !isDepot(stop); };
    std::vector<int> used(types_.size());
    for (const Route& route : routes) {
        if (route.vehicleType >= 0 && route.vehicleType < typeCount()) {
            used[route.vehicleType] += static_cast<int>(std::ranges::any_of(route.stops, isVisit));
        }
    }
    for (Route& route : routes) {
        if (route.vehicleType != anyVehicle) {
            continue;
        }
        Path visits;
        std::ranges::copy_if(route.stops, std::back_inserter(visits), isVisit);
        const std::vector<double> load = loadOf(instance, visits);
        const auto suitability = [&](int index) {
            const VehicleType& type = types_[index];
            const bool starts = !route.stops.empty() && route.stops.front() == type.start;
            const bool ends = starts && (type.end ? route.stops.back() == type.end
                                                  : visits.empty() || isVisit(route.stops.back()));
            const auto serves = [&](int stop) { return canServe(type, instance.stops[stop]); };
            return std::tuple(ends, starts, used[index] < type.count,
                              ends && canCarry(type, load) && std::ranges::all_of(visits, serves));
        };
        route.vehicleType = 0;
        for (int type = 1; type < typeCount(); ++type) {
            route.vehicleType = suitability(type) > suitability(route.vehicleType) ? type : route.vehicleType;
        }
        used[route.vehicleType] += static_cast<int>(!visits.empty());
    }
}

void setFleet(Instance& instance, std::vector<VehicleType> fleet) {
    instance.fleet = std::move(fleet);
    if (instance.fleet.empty()) {
        return;
    }
    const VehicleType& first = instance.fleet.front();
    instance.start = first.start;
    instance.end = first.end;
    instance.departure = first.shiftStart;
    instance.deadline = timeAllowed(first, 0);
    instance.capacity = first.capacity;
    instance.vehicles = 0;
    for (const VehicleType& type : instance.fleet) {
        instance.vehicles += type.count;
    }
}

bool isAllowed(const VehicleType& type, const Stop& stop) {
    return (stop.vehicle.empty() || stop.vehicle == type.id) &&
           (stop.carriedBy.empty() || (type.underway && stop.carriedBy == type.underway->label));
}

double creditFor(const Underway& vehicle, std::span<const int> visits, double onTime) {
    int kept = 0;
    bool keepsOrder = true;
    auto last = vehicle.planned.begin();
    for (const int stop : visits) {
        if (const auto place = std::ranges::find(vehicle.planned, stop); place != vehicle.planned.end()) {
            ++kept;
            keepsOrder = keepsOrder && place >= std::exchange(last, place);
        }
    }
    return vehicle.servedReward * onTime + changesAvoided(vehicle, kept, keepsOrder);
}

bool hasSkills(const VehicleType& type, const Stop& stop) {
    return std::ranges::all_of(stop.skills, [&](const std::string& skill) {
        return std::ranges::find(type.skills, skill) != type.skills.end();
    });
}

double capacityOf(const VehicleType& type, int dimension) {
    return dimension < std::ssize(type.capacity) ? type.capacity[dimension] * (1 + 1e-13) + 1e-10
                                                 : std::numeric_limits<double>::infinity();
}

bool canCarry(const VehicleType& type, std::span<const double> load) {
    for (int dimension = 0; dimension < std::ssize(load); ++dimension) {
        if (load[dimension] > capacityOf(type, dimension)) {
            return false;
        }
    }
    return true;
}

bool hasLoadLimits(const Instance& instance, const Fleet& fleet) {
    const std::vector<double> load = loadOf(instance, fleet.visitableStops(instance));
    return std::ranges::any_of(fleet.types(), [&](const VehicleType& type) { return !canCarry(type, load); });
}

bool hasReservedStops(const Instance& instance, const Fleet& fleet) {
    return std::ranges::any_of(fleet.visitableStops(instance), [&](int index) {
        const Stop& stop = instance.stops[index];
        return std::ranges::any_of(fleet.types(), [&](const VehicleType& type) {
            return !isAllowed(type, stop) || !hasSkills(type, stop);
        });
    });
}

std::vector<Route> routesAlong(const std::vector<Path>& paths) {
    std::vector<Route> routes;
    routes.reserve(paths.size());
    for (const Path& path : paths) {
        routes.push_back({.stops = path, .vehicleType = anyVehicle});
    }
    return routes;
}

}  // namespace model
}  // namespace leeway
