#pragma once

#include <leeway/study.h>

#include <string>
#include <vector>

// What there is to say about a plan and its instance's locks.
namespace leeway::study {

/// For the locks that the plan does not keep.
void addLockViolations(const Instance& instance, const Plan& plan, std::vector<Violation>& found);

/// For the locks on vehicles that the fleet lacks.
void noteAbsentVehicles(const Instance& instance, std::vector<std::string>& notices);

/// Whether an evaluated plan keeps the locks, and breaks no limit but those that they break on their own.
bool isValidButForLocks(const Instance& instance, const Settings& settings, const Plan& plan);

}  // namespace leeway::study
