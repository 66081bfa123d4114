#pragma once

#include "core/search/workbench.h"

// The changes that a step is made of. Each works near one stop, so its cost does not grow with the instance.
// Those that take stops out list them in Workbench::removed, for the refill.
namespace leeway::search {

/// Takes strings of consecutive stops, about `count` in all, out of the routes that pass near `seed`.
void removeStrings(Workbench& bench, int seed, int count);

/// Takes out up to `count` of the visited stops nearest to `seed`.
void removeNearby(Workbench& bench, int seed, int count);

/// Cuts the route of `seed` and one that passes near it, and joins each to the other's rest.
void exchangeTails(Workbench& bench, int seed);

/// Puts `seed` in a random place near it. The cheapest place is not always the one that makes a plan safe, or
/// that opens the way to another stop; with this move every plan can be reached.
void misplace(Workbench& bench, int seed);

/// Replaces a route by the quickest way through `seed`.
void restartRoute(Workbench& bench, int seed);

/// Drops the least rewarding stops for their time from the changed routes that overrun, while that pays, or
/// with `untilSafe`, while any overruns.
void dropStops(Workbench& bench, bool untilSafe);

/// Reverses a part of the route if that saves load (2-opt), replacing a leg at `stop`. Returns whether it
/// did.
bool twoOpt(Workbench& bench, int stop);

}  // namespace leeway::search
