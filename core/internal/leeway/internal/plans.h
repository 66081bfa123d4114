#pragma once

#include <leeway/history.h>
#include <leeway/instance.h>
#include <leeway/plan.h>
#include <leeway/schedule.h>
#include <leeway/settings.h>

#include <cstdint>
#include <optional>
#include <vector>

// How a plan's day may go, from simulation seeded by the settings.
namespace leeway::study {

/// When the plan's last vehicle finishes.
struct Finish {
    double median = 0;
    double percentile90 = 0;
    double percentile99 = 0;
    /// The Kaplan-Meier curve of the simulated finishing times: the chance that a vehicle is still out.
    std::vector<SurvivalStep> survival;
};

Finish finish(const Instance& instance, const Settings& settings, const Plan& plan);

/// The three families fitted to the plan's simulated lateness.
struct LatenessFit {
    /// Lateness is the finishing time less this: the last route's end at the fastest times. So the best fit
    /// puts the chance that a vehicle is still out at t at survival(fit.fits[0].law, t - origin).
    double origin = 0;
    HistoryFit fit;
};

/// Unset when there is nothing to fit, as without delays.
std::optional<LatenessFit> fitLateness(const Instance& instance, const Settings& settings, const Plan& plan);

/// One leg of a sampled day: the vehicle leaves, is held up for `delay` on the way, and arrives.
struct DrivenLeg {
    int from = 0;
    int to = 0;
    double departure = 0;
    double delay = 0;
    double arrival = 0;
    /// At `to`, before it opens. The service then lasts until `leaving`.
    double wait = 0;
    double leaving = 0;
};

/// The legs of each route on the day with that number.
std::vector<std::vector<DrivenLeg>> sampleDay(const Instance& instance, const Settings& settings,
                                              const Plan& plan, std::uint64_t day);

}  // namespace leeway::study
