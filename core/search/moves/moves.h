#pragma once

#include "core/search/search_state.h"

// The changes that a step is made of. Each works near one stop, so its cost does not grow with the instance.
// Those that take stops out list them in SearchState::removed, for the refill.
namespace leeway::search {

/// Takes strings of consecutive stops, about `count` in all, out of the routes that pass near `seed`: the
/// ruin of SISR (Christiaens and Vanden Berghe 2020).
void removeStrings(SearchState& state, int seed, int count);

/// Takes out up to `count` of the visited stops nearest to `seed`.
void removeNearby(SearchState& state, int seed, int count);

/// Cuts the route of `seed` and one that passes near it, and joins each to the other's rest.
void exchangeTails(SearchState& state, int seed);

/// Gives the route of `seed` to a vehicle of another type, and that vehicle's stops to its own.
void exchangeVehicles(SearchState& state, int seed);

/// Puts `seed` in a random place near it. The cheapest place is not always the one that makes a plan safe, or
/// that opens the way to another stop; with this move every plan can be reached.
void misplace(SearchState& state, int seed);

/// Replaces a route by the quickest way through `seed`.
void restartRoute(SearchState& state, int seed);

/// Drops the least rewarding stops for their time from the changed routes that overrun, while that pays, or
/// with `untilSafe`, while any overruns.
void dropStops(SearchState& state, bool untilSafe);

/// Reverses a part of the route if that saves padded time (2-opt), replacing a leg at `stop`. Returns whether
/// it did.
bool twoOpt(SearchState& state, int stop);

}  // namespace leeway::search
