#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>

#include <vector>

// How two plans for one instance relate. Vehicles are indices in the Roster.
namespace leeway::model {

struct PlanChange {
    enum class Kind { Added, Dropped, Moved, Reordered };

    Kind kind = Kind::Added;
    /// -1 for Reordered, which says that the stops that a vehicle keeps come in another order.
    int stop = -1;
    /// The vehicles before and after; -1 for none.
    int from = -1;
    int to = -1;

    bool operator==(const PlanChange&) const = default;
};

/// By kind, then by vehicle, then in driving order.
std::vector<PlanChange> comparePlans(const Instance& instance, const Plan& before, const Plan& after);

/// Vehicles of one type are interchangeable. This gives each route the one that served most of its stops
/// before, unless a lock names another, and lists the routes by vehicle.
void keepVehicles(const Instance& instance, const Plan& before, Plan& plan);
void keepVehicles(const Instance& instance, const Plan& before, Solution& solution);

}  // namespace leeway::model
