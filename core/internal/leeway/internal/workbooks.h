#pragma once

#include <leeway/schedule.h>

#include <string>
#include <vector>

// The bytes of .xlsx files, for writeAtomically. Each throws InputError.
namespace leeway::io {

/// A summary with the settings, a sheet for each vehicle, and the skipped stops with their reasons.
std::string planWorkbook(const Instance& instance, const Settings& settings, const Plan& plan,
                         const Arrivals& arrivals, const std::vector<SkippedStop>& skipped);

/// The stops, the fleet and the travel times, which openProject reads back.
std::string problemWorkbook(const Instance& instance);

/// The same with every column, a depot, a stop and a vehicle to overwrite, and a sheet that explains them.
std::string templateWorkbook();

}  // namespace leeway::io
