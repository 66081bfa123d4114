#pragma once

#include "core/io/json/plan_json.h"

namespace leeway::io {

/// Leaves out the ids that the instance lacks.
Json locksJson(const Instance& instance);
std::vector<Lock> readLocks(const Field& json, const PlanReader& ids);

}  // namespace leeway::io
