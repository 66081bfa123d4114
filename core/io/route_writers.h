#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>

#include <leeway/internal/plans.h>

#include <string>

// A plan's routes as the text of a file; save it with writeAtomically.
namespace leeway::io {

/// What `leeway-cli evaluate --plan` reads.
std::string routesJson(const Instance& instance, const Plan& plan);

/// A row a stop: vehicle, order, stop, name, and the planned, median and 90th-percentile arrival.
std::string routesCsv(const Instance& instance, const Plan& plan, const Arrivals& arrivals);

/// A line a route and a point a visit. Throws InputError unless the instance has Coordinates::LatLon.
std::string routesGeoJson(const Instance& instance, const Plan& plan);

}  // namespace leeway::io
