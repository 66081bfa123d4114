#include "core/model/schedule.h"

#include <leeway/error.h>
#include <leeway/internal/roster.h>

#include "core/model/fleet.h"

#include <algorithm>
#include <limits>

namespace leeway {
namespace model {
namespace {

bool isEnd(const VehicleType& type, std::size_t position, std::size_t size) {
    return type.end && position + 1 == size;
}

template <class Test>
bool anyVisitable(const Instance& instance, const Test& test) {
    for (int index = 0; index < std::ssize(instance.stops); ++index) {
        const Stop& stop = instance.stops[index];
        if (test(stop) && !stop.excluded && !instance.isDepot(index)) {
            return true;
        }
    }
    return false;
}

}  // namespace

std::vector<LegDurations> plannedTimes(const Instance& instance, const TravelTimes& times,
                                       const VehicleType& type, const Path& path) {
    std::vector<LegDurations> legs;
    legs.reserve(path.size());
    for (std::size_t i = 1; i < path.size(); ++i) {
        legs.push_back(
            {times(path[i - 1], path[i]), isEnd(type, i, path.size()) ? 0 : instance.stops[path[i]].service});
    }
    return legs;
}

Schedule follow(const Instance& instance, const VehicleType& type, const Path& path,
                std::span<const LegDurations> legs) {
    Schedule schedule;
    if (path.empty()) {
        return schedule;
    }
    schedule.visits.reserve(path.size());
    schedule.visits.push_back({.stop = path[0], .arrival = type.shiftStart, .departure = type.shiftStart});
    for (std::size_t i = 1; i < path.size(); ++i) {
        const auto [travel, service] = legs[i - 1];
        const double arrival = schedule.visits.back().departure + travel;
        const double begin = isEnd(type, i, path.size())
                                 ? arrival
                                 : std::max(arrival, instance.stops[path[i]].open.value_or(0));
        const double wait = begin > arrival ? begin - arrival : 0;
        schedule.visits.push_back({path[i], travel, arrival, wait, service, begin + service});
        schedule.duration += travel + wait + service;
    }
    return schedule;
}

Schedule scheduleOf(const Instance& instance, const TravelTimes& times, const VehicleType& type,
                    const Path& path) {
    Schedule schedule = follow(instance, type, path, plannedTimes(instance, times, type, path));
    if (const std::size_t depots = type.end ? 2 : 1; path.size() >= depots) {
        schedule.load = loadOf(instance, std::span(path).subspan(1, path.size() - depots));
    }
    return schedule;
}

double slackAtStop(const Instance& instance, const VehicleType& type, const Schedule& schedule, int position,
                   double epsilon) {
    const Visit& visit = schedule.visits[position];
    const std::optional<double> close = instance.stops[visit.stop].close;
    return close && position > 0 && !isEnd(type, position, schedule.visits.size())
               ? *close + epsilon - visit.arrival
               : std::numeric_limits<double>::infinity();
}

double slackAtEnd(const VehicleType& type, const Schedule& schedule, double epsilon) {
    return timeAllowed(type, epsilon) - schedule.duration;
}

double marginOf(const Instance& instance, const VehicleType& type, const Schedule& schedule, double epsilon) {
    double margin = slackAtEnd(type, schedule, epsilon);
    for (int position = 1; position < std::ssize(schedule.visits); ++position) {
        margin = std::min(margin, slackAtStop(instance, type, schedule, position, epsilon));
    }
    return margin;
}

std::vector<double> loadOf(const Instance& instance, std::span<const int> visits) {
    std::vector<double> load(instance.loadUnits.size());
    for (const int stop : visits) {
        const std::vector<double>& demand = instance.stops[stop].demand;
        load.resize(std::max(load.size(), demand.size()));
        std::transform(demand.begin(), demand.end(), load.begin(), load.begin(), std::plus());
    }
    return load;
}

bool hasWindows(const Instance& instance) {
    return anyVisitable(instance, [](const Stop& stop) { return stop.open || stop.close; });
}

bool hasClosingTimes(const Instance& instance) {
    return anyVisitable(instance, [](const Stop& stop) { return stop.close.has_value(); });
}

}  // namespace model

std::vector<Schedule> schedules(const Instance& instance, const Plan& plan) {
    // Not validate(instance): that reads a whole matrix, and windows call this as they draw.
    const std::vector<VehicleType> types = vehicleTypes(instance);
    const model::TravelTimes times(instance);
    const auto isUnknown = [&](int stop) { return stop < 0 || stop >= std::ssize(instance.stops); };
    const model::Roster roster(instance);
    const std::vector<int> vehicles = roster.of(plan);
    std::vector<Schedule> result;
    for (const Route& route : plan.routes) {
        if (std::ranges::any_of(route.stops, isUnknown)) {
            throw InputError("the plan visits a stop that the instance lacks");
        }
        if (route.vehicleType < 0 || route.vehicleType >= std::ssize(types)) {
            throw InputError("the plan uses a vehicle that the fleet lacks");
        }
        result.push_back(model::scheduleOf(instance, times, types[route.vehicleType], route.stops));
        result.back().vehicleNumber = roster.nameOf(vehicles[result.size() - 1]).number;
    }
    return result;
}

}  // namespace leeway
