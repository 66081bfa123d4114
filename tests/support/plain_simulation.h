#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>
#include <leeway/settings.h>

#include <vector>

namespace leeway::test {

/// The share of days on which any route passes the deadline, by the model's definition, draw by draw. It uses
/// none of the library's tables or kernels. For Euclidean instances and Weibull laws.
double plainLateShare(const Instance& instance, const DelayModel& model, const std::vector<Path>& paths,
                      int days);

}  // namespace leeway::test
