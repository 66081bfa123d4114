#pragma once

#include <leeway/study.h>

#include <cstdint>

// A day that is driven twice under the same delays: by the morning's plan, and with a replan on the way. It
// follows the model's rules draw by draw, for a lognormal law on each leg's time.
namespace leeway::test {

/// Means over 200 afternoons that follow the same morning.
struct DayOutcome {
    double reward = 0;
    /// Of those on which any vehicle ends late.
    double lateShare = 0;
};

struct ReplayedDay {
    DayOutcome asPlanned;
    DayOutcome replanned;
    int changes = 0;
    /// That the replan took.
    double seconds = 0;
};

/// The replan at `now` knows the times so far. A vehicle keeps the stop that it has set out for, and is
/// reported to leave it at a time that assumes the mean delay. The first vehicle sets out `holdUp` late.
ReplayedDay replay(const Instance& day, const Settings& settings, const Plan& morning, double now,
                   std::uint64_t seed, double holdUp = 0);

}  // namespace leeway::test
