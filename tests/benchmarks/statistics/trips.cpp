// Fits simulated logs whose truth is known, plans at p = 0.1, and drives each plan through fresh true days.
// Fails if a correlation is off by more than 0.05, or plans are late 2 points more or less often than they
// say.

#include <leeway/study.h>

#include "tests/core/survival/true_trips.h"
#include "tests/support/instances.h"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>

namespace leeway {
namespace {

constexpr double shift = 130;
constexpr int seeds = 6;

Instance roundOf(int seed, int stops) {
    Instance instance = test::randomInstance(seed, stops, 6, shift);
    for (Stop& stop : instance.stops) {
        stop.service = 8;
    }
    return instance;
}

bool calibrate(const char* name, const test::TripProcess& process) {
    double worstError = 0;
    double promised = 0;
    std::vector<double> late;
    for (int seed = 1; seed <= seeds; ++seed) {
        const Instance instance = roundOf(seed, 80);
        test::TrueTrips truth(instance, process, seed);
        const History history = truth.log(1000, 20);
        const HistoryFit fit = fitHistory(history);
        worstError = std::max(worstError, std::abs(fit.correlation.value().estimate - process.correlation));
        const Plan plan =
            solve(instance, {.delay = bestDelayModel(history, fit), .iterations = 2000, .threads = 1}).plan;
        promised += plan.lateProbability / seeds;
        late.push_back(truth.lateShare(plan, shift, 20'000));
    }
    double mean = 0;
    for (const double share : late) {
        mean += share / seeds;
    }
    fmt::print("| {} | {:.3f} | {:.1f}% | {:.1f}% | {:.1f}% to {:.1f}% |\n", name, worstError, 100 * promised,
               100 * mean, 100 * std::ranges::min(late), 100 * std::ranges::max(late));
    return worstError <= 0.05 && std::abs(mean - promised) <= 0.02;
}

/// The processor time of 10,000 more steps under the pooled model, over that under the default law.
void timeSteps(int stops) {
    const Instance instance = roundOf(1, stops);
    const DelayModel pooled =
        fitHistory(test::TrueTrips(instance, {.pace = 1.1}, 1).log(1000, 20)).pooled.value().model;
    const auto ticksUnder = [&](DelayModel delay) {
        delay.correlation = 0;
        const auto ticksFor = [&](std::int64_t steps) {
            const std::clock_t start = std::clock();
            static_cast<void>(solve(instance, {.delay = delay, .iterations = steps, .threads = 1}));
            return static_cast<double>(std::clock() - start);
        };
        return ticksFor(11'000) - ticksFor(1000);
    };
    const double plain = ticksUnder({});
    fmt::print("{} stops: a pooled step takes {:.2f} times as long as a plain one\n", stops,
               ticksUnder(pooled) / plain);
}

}  // namespace
}  // namespace leeway

int main() {
    using leeway::calibrate;
    fmt::print(
        "| Process | Largest error in the correlation | Promised late | Truly late | Single plans |\n"
        "|---|--:|--:|--:|--:|\n");
    bool passed = calibrate("Padded times, independent", {});
    passed &= calibrate("Padded times, correlation 0.3", {.correlation = 0.3});
    passed &= calibrate("Slow legs, correlation 0.15, censored",
                        {.pace = 1.3, .correlation = 0.15, .watched = 0.6});
    passed &= calibrate("Varying services, correlation 0.5", {.correlation = 0.5, .service = 0.4});
    leeway::timeSteps(100);
    leeway::timeSteps(1000);
    return passed ? 0 : 1;
}
