#pragma once

#include "core/search/candidates.h"

#include <array>
#include <cstdint>
#include <span>

// The search's innermost loops, with one candidate stop in each vector lane.
namespace leeway::search {

/// The cost of an insertion that has no place.
inline constexpr float noPlace = 1e30F;

/// A leg that a stop could be inserted into.
struct Gap {
    /// The node that the leg leaves.
    int after = 0;
    int fromSite = 0;
    int toSite = 0;
    /// Which Offers it belongs to.
    int slot = 0;
    /// The padded time of the leg as it is.
    float paddedTime = 0;
};

/// Each candidate's cheapest known insertion into one route.
struct Offers {
    Lanes<float> cost{};
    Lanes<std::int32_t> after{};
    /// Padded time that the route can take before it overruns.
    float room = 0;
};

/// A leg of time t has the padded time t × (linear + quadratic × t).
struct LegPadding {
    float linear = 1;
    float quadratic = 0;
};

/// An insertion is worthwhile if its prize exceeds timePrice × cost + overrunPrice × added overrun. The best
/// has the highest appeal / (cost + damping).
struct InsertionRule {
    float timePrice = 0;
    float overrunPrice = 0;
    float damping = 0;
};

struct Choice {
    int slot = -1;
    int candidate = 0;

    bool operator==(const Choice&) const = default;
};

/// The vector forms use the widest instructions that the processor has, and give the scalar forms' results.
enum class Kernel { Vector, Scalar };

/// Lowers the offers wherever one of the gaps is cheaper. With `splitsFirst`, the first gap replaces an
/// earlier one after the same node, whose offers lapse.
void scanGaps(Candidates& candidates, std::span<const Gap> gaps, LegPadding padding, bool splitsFirst,
              std::span<Offers> offers, Kernel kernel = Kernel::Vector);

/// The best worthwhile insertion; its slot is negative if there is none.
Choice chooseInsertion(const Candidates& candidates, std::span<const Offers> offers, InsertionRule rule,
                       Kernel kernel = Kernel::Vector);

}  // namespace leeway::search
