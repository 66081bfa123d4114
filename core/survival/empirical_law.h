#pragma once

#include <leeway/settings.h>

#include "core/survival/turnbull.h"

#include <span>

namespace leeway::estimation {

/// A continuous law that follows the masses, of which at least one is bounded. Each is spread evenly between
/// the midpoints to its neighbours; an unbounded one decays as fast as the curve did just before it.
DelayLaw empiricalLaw(std::span<const Mass> masses, double zeroShare);

}  // namespace leeway::estimation
