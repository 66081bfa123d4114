#pragma once

#include <leeway/schedule.h>

#include "core/model/travel_times.h"

#include <span>
#include <vector>

// The one place where a vehicle is followed along its route.
namespace leeway::model {

/// What a leg takes, and then the stop that it arrives at.
struct LegDurations {
    double travel = 0;
    double service = 0;
};

/// The legs of a path, without delays. The route's end has no service.
std::vector<LegDurations> plannedTimes(const Instance& instance, const TravelTimes& times,
                                       const VehicleType& type, const Path& path);

/// The vehicle leaves as its shift starts, and at each stop waits until it opens, and serves. Without the
/// load.
Schedule follow(const Instance& instance, const VehicleType& type, const Path& path,
                std::span<const LegDurations> legs);

/// The route without delays, with its load.
Schedule scheduleOf(const Instance& instance, const TravelTimes& times, const VehicleType& type,
                    const Path& path);

/// How much later the vehicle could be at visits[position] and still be on time; infinity where nothing
/// closes.
double slackAtStop(const Instance& instance, const VehicleType& type, const Schedule& schedule, int position,
                   double epsilon);
double slackAtEnd(const VehicleType& type, const Schedule& schedule, double epsilon);
/// The smallest of all these slacks.
double marginOf(const Instance& instance, const VehicleType& type, const Schedule& schedule, double epsilon);

/// The stops' demands, summed by dimension.
std::vector<double> loadOf(const Instance& instance, std::span<const int> visits);

/// Whether any stop but a depot opens or closes; whether any closes.
bool hasWindows(const Instance& instance);
bool hasClosingTimes(const Instance& instance);

}  // namespace leeway::model
