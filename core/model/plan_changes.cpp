#include <leeway/internal/locks.h>
#include <leeway/internal/plan_changes.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace leeway::model {
namespace {

/// -1 for a stop that none serves.
std::vector<int> vehicleByStop(const Instance& instance, const Itineraries& itineraries) {
    std::vector<int> vehicles(instance.stops.size(), -1);
    for (int vehicle = 0; vehicle < std::ssize(itineraries); ++vehicle) {
        for (const int stop : itineraries[vehicle]) {
            vehicles[stop] = vehicle;
        }
    }
    return vehicles;
}

/// Pairs of a route and a vehicle of its type, those that have most in common first.
std::vector<std::pair<int, int>> pairsByOverlap(const Instance& instance, const Roster& roster,
                                                const Plan& before, const Plan& plan) {
    const Locks locks(instance);
    const std::vector<int> earlier = vehicleByStop(instance, roster.itineraries(before));
    // A locked stop outweighs all others together.
    const auto lockWeight = std::ssize(instance.stops);
    std::map<std::pair<int, int>, std::ptrdiff_t> overlap;
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
        for (const int stop : plan.routes[route].stops) {
            const bool isLocked = locks.vehicleOf(stop) >= 0;
            const int vehicle = isLocked ? locks.vehicleOf(stop) : earlier[stop];
            if (vehicle >= 0 && roster.typeOf(vehicle) == plan.routes[route].vehicleType) {
                overlap[{route, vehicle}] += isLocked ? lockWeight : 1;
            }
        }
    }
    std::vector<std::pair<int, int>> pairs;
    pairs.reserve(overlap.size());
    for (const auto& entry : overlap) {
        pairs.push_back(entry.first);
    }
    std::ranges::stable_sort(pairs, std::greater(), [&](const auto& pair) { return overlap.at(pair); });
    return pairs;
}

}  // namespace

std::vector<PlanChange> comparePlans(const Instance& instance, const Plan& before, const Plan& after) {
    using Kind = PlanChange::Kind;
    const Roster roster(instance);
    Itineraries earlier = roster.itineraries(before);
    Itineraries later = roster.itineraries(after);
    const std::vector<int> from = vehicleByStop(instance, earlier);
    const std::vector<int> to = vehicleByStop(instance, later);
    std::vector<PlanChange> changes;
    for (int vehicle = 0; vehicle < roster.size(); ++vehicle) {
        for (const int stop : earlier[vehicle]) {
            if (to[stop] != vehicle) {
                changes.push_back({to[stop] < 0 ? Kind::Dropped : Kind::Moved, stop, vehicle, to[stop]});
            }
        }
        for (const int stop : later[vehicle]) {
            if (from[stop] < 0) {
                changes.push_back({Kind::Added, stop, -1, vehicle});
            }
        }
        const auto changesHands = [&](int stop) { return from[stop] != to[stop]; };
        std::erase_if(earlier[vehicle], changesHands);
        std::erase_if(later[vehicle], changesHands);
        if (earlier[vehicle] != later[vehicle]) {
            changes.push_back({Kind::Reordered, -1, vehicle, vehicle});
        }
    }
    std::ranges::stable_sort(changes, {}, &PlanChange::kind);
    return changes;
}

void keepVehicles(const Instance& instance, const Plan& before, Plan& plan) {
    const Roster roster(instance);
    std::vector<int> vehicles(plan.routes.size(), roster.size());
    std::vector<char> taken(roster.size());
    for (const auto& [route, vehicle] : pairsByOverlap(instance, roster, before, plan)) {
        if (vehicles[route] == roster.size() && taken[vehicle] == 0) {
            vehicles[route] = vehicle;
            taken[vehicle] = 1;
        }
    }
    roster.assign(plan, vehicles);
    vehicles = roster.of(plan);
    // Simulated figures repeat exactly only for routes in the same order.
    if (!plan.lateProbabilityInterval) {
        std::vector<int> order(vehicles.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](int route) { return vehicles[route]; });
        std::vector<Route> routes;
        routes.reserve(order.size());
        for (const int route : order) {
            routes.push_back(std::move(plan.routes[route]));
        }
        plan.routes = std::move(routes);
        std::ranges::sort(vehicles);
    }
    roster.assign(plan, vehicles);
}

void keepVehicles(const Instance& instance, const Plan& before, Solution& solution) {
    keepVehicles(instance, before, solution.plan);
    for (Plan& plan : solution.elite) {
        keepVehicles(instance, before, plan);
    }
    if (solution.unmet) {
        keepVehicles(instance, before, solution.unmet->nearest);
    }
}

}  // namespace leeway::model
