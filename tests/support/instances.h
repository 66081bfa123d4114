#pragma once

#include <leeway/instance.h>
#include <leeway/settings.h>

#include <cstdint>
#include <vector>

namespace leeway::test {

/// Stops at the given points, each worth 1. The first is the start and the last the end.
Instance instanceAt(const std::vector<Point>& points, int vehicles, double deadline);

/// `stops` stops in a square of side 100, worth 1 to 100 each, between a start and an end near its middle.
/// With clusters, the stops gather around that many centres.
Instance randomInstance(std::uint64_t seed, int stops, int vehicles, double deadline, int clusters = 0);

/// The same stops with a matrix of their distances, each lengthened at random by up to this share.
Instance asMatrix(Instance instance, double asymmetry);

/// Independent delays of one family.
DelayModel delays(Family family, double first, double second, DelayMode mode);
DelayModel noDelays();

}  // namespace leeway::test
