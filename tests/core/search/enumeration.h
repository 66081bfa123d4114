#pragma once

#include <leeway/instance.h>
#include <leeway/settings.h>

#include <optional>

namespace leeway::test {

/// The highest expected reward of any valid plan, by trying every order of every set of stops; unset if no
/// plan meets the required stops. For independent delays and a handful of stops; `cells` is the
/// Evaluator's.
std::optional<double> bestByEnumeration(const Instance& instance, const Settings& settings, int cells);

/// The same among the plans that keep the instance's locks, vehicle by vehicle. Locked stops must be
/// required.
std::optional<double> bestUnderLocks(const Instance& instance, const Settings& settings, int cells);

}  // namespace leeway::test
