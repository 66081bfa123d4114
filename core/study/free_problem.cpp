#include "core/study/free_problem.h"

#include <algorithm>

namespace leeway::study {
namespace {

/// A kind may be split into several types, so a stop's tie to it becomes a skill, which no user's can equal.
std::string skillOfKind(const std::string& id) {
    return '\n' + id;
}

std::string idOfVehicle(int vehicle) {
    return '\n' + std::to_string(vehicle);
}

}  // namespace

FreeProblem::FreeProblem(const Instance& whole, const model::Locks& locks, const LockTerms& terms)
    : instance(whole) {
    const model::Roster roster(whole);
    const std::vector<VehicleType> types = vehicleTypes(whole);
    std::vector<VehicleType> fleet;
    const auto addType = [&](int type, const std::vector<int>& vehicles) {
        if (!vehicles.empty()) {
            VehicleType& added = fleet.emplace_back(types[type]);
            added.skills.push_back(skillOfKind(added.id));
            added.id = idOfVehicle(vehicles.front());
            added.count = static_cast<int>(vehicles.size());
            vehicles_.insert(vehicles_.end(), vehicles.begin(), vehicles.end());
        }
    };
    for (int type = 0, vehicle = 0; type < std::ssize(types); ++type) {
        std::vector<int> alike;
        for (const int end = vehicle + types[type].count; vehicle < end; ++vehicle) {
            if (terms.fixed[vehicle] == 0 && locks.on(vehicle) != nullptr) {
                addType(type, {vehicle});
            } else if (terms.fixed[vehicle] == 0) {
                alike.push_back(vehicle);
            }
        }
        addType(type, alike);
    }
    instance.locks.clear();
    model::setFleet(instance, std::move(fleet));
    tieStops(whole, locks, terms);
}

void FreeProblem::tieStops(const Instance& whole, const model::Locks& locks, const LockTerms& terms) {
    for (int index = 0; index < std::ssize(instance.stops); ++index) {
        Stop& stop = instance.stops[index];
        if (const int vehicle = locks.vehicleOf(index); vehicle >= 0) {
            stop.skills.clear();
            stop.vehicle = terms.fixed[vehicle] != 0 ? "" : idOfVehicle(vehicle);
            stop.required = true;
        } else if (!stop.vehicle.empty()) {
            stop.skills.push_back(skillOfKind(std::exchange(stop.vehicle, {})));
        }
    }
    const auto takeOut = [&](int stop) {
        instance.stops[stop].required = false;
        instance.stops[stop].excluded = !instance.isDepot(stop);
        instance.stops[stop].reward = 0;
    };
    const model::Roster roster(whole);
    const std::vector<VehicleType> types = vehicleTypes(whole);
    for (int vehicle = 0; vehicle < roster.size(); ++vehicle) {
        if (terms.fixed[vehicle] != 0) {
            std::ranges::for_each(model::pathThrough(types[roster.typeOf(vehicle)], terms.seeds[vehicle]),
                                  takeOut);
        }
    }
    for (const auto& [stop, close] : terms.closes) {
        instance.stops[stop].close = close;
    }
}

Plan FreeProblem::inward(const model::Itineraries& itineraries) const {
    model::Itineraries own;
    for (const int vehicle : vehicles_) {
        std::erase_if(own.emplace_back(itineraries[vehicle]),
                      [&](int stop) { return instance.stops[stop].excluded; });
    }
    return model::Roster(instance).planOf(own);
}

model::Itineraries FreeProblem::outward(const Plan& plan, const LockTerms& terms) const {
    model::Itineraries whole = terms.seeds;
    model::Itineraries own = model::Roster(instance).itineraries(plan);
    for (std::size_t vehicle = 0; vehicle < vehicles_.size(); ++vehicle) {
        whole[vehicles_[vehicle]] = std::move(own[vehicle]);
    }
    return whole;
}

}  // namespace leeway::study
