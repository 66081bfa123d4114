#include <leeway/internal/roster.h>

#include "core/model/fleet.h"

#include <algorithm>
#include <utility>

namespace leeway::model {

Roster::Roster(const Instance& instance)
    : types_(vehicleTypes(instance)), first_{0}, stopCount_(instance.stops.size()) {
    for (const VehicleType& type : types_) {
        first_.push_back(first_.back() + std::max(0, type.count));
    }
}

int Roster::typeOf(int vehicle) const {
    return static_cast<int>(std::upper_bound(first_.begin(), first_.end() - 1, vehicle) - first_.begin()) - 1;
}

VehicleName Roster::nameOf(int vehicle) const {
    const int type = typeOf(vehicle);
    VehicleName name{types_[type].id, vehicle - first_[type] + 1};
    for (int earlier = 0; earlier < type; ++earlier) {
        name.number += types_[earlier].id == name.kind ? types_[earlier].count : 0;
    }
    return name;
}

std::string Roster::labelOf(int vehicle) const {
    const VehicleName name = nameOf(vehicle);
    if (find({VehicleType().id, size()})) {
        return std::to_string(name.number);
    }
    return find({name.kind, 2}) ? name.kind + '#' + std::to_string(name.number) : name.kind;
}

std::optional<int> Roster::find(const VehicleName& name) const {
    int number = name.number;
    for (std::size_t type = 0; type < types_.size() && number > 0; ++type) {
        if (types_[type].id == name.kind) {
            if (number <= types_[type].count) {
                return first_[type] + number - 1;
            }
            number -= types_[type].count;
        }
    }
    return std::nullopt;
}

std::vector<int> Roster::of(const Plan& plan) const {
    std::vector<int> vehicles(plan.routes.size(), -1);
    std::vector<char> taken(size());
    const auto take = [&](std::size_t route, int number) {
        const int type = plan.routes[route].vehicleType;
        if (type < 0 || type >= std::ssize(types_) || number < 1 || number > types_[type].count) {
            return false;
        }
        if (const int vehicle = first_[type] + number - 1; std::exchange(taken[vehicle], 1) == 0) {
            vehicles[route] = vehicle;
        }
        return true;
    };
    for (std::size_t route = 0; route < vehicles.size(); ++route) {
        take(route, plan.routes[route].vehicleNumber);
    }
    int surplus = size();
    for (std::size_t route = 0; route < vehicles.size(); ++route) {
        for (int number = 1; vehicles[route] < 0; ++number) {
            if (!take(route, number)) {
                vehicles[route] = surplus++;
            }
        }
    }
    return vehicles;
}

void Roster::assign(Plan& plan, const std::vector<int>& vehicles) const {
    for (Route& route : plan.routes) {
        route.vehicleNumber = 0;
    }
    if (of(plan) == vehicles) {
        return;
    }
    for (std::size_t route = 0; route < vehicles.size(); ++route) {
        const int vehicle = vehicles[route];
        plan.routes[route].vehicleNumber = vehicle < size() ? vehicle - first_[typeOf(vehicle)] + 1 : 0;
    }
}

Itineraries Roster::itineraries(const Plan& plan) const {
    std::vector<char> taken(stopCount_);
    for (const VehicleType& type : types_) {
        taken[type.start] = taken[type.end.value_or(type.start)] = 1;
    }
    Itineraries result(size());
    const std::vector<int> vehicles = of(plan);
    for (std::size_t route = 0; route < vehicles.size(); ++route) {
        for (const int stop : plan.routes[route].stops) {
            if (vehicles[route] < size() && stop >= 0 && stop < std::ssize(taken) &&
                std::exchange(taken[stop], 1) == 0) {
                result[vehicles[route]].push_back(stop);
            }
        }
    }
    return result;
}

Plan Roster::planOf(const Itineraries& itineraries) const {
    Plan plan;
    std::vector<int> vehicles;
    for (int vehicle = 0; vehicle < std::ssize(itineraries); ++vehicle) {
        if (!itineraries[vehicle].empty()) {
            vehicles.push_back(vehicle);
            const int type = typeOf(vehicle);
            plan.routes.push_back(
                {.stops = pathThrough(types_[type], itineraries[vehicle]), .vehicleType = type});
        }
    }
    assign(plan, vehicles);
    return plan;
}

}  // namespace leeway::model
