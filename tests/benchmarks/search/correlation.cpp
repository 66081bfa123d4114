#include <leeway/internal/plan_order.h>
#include "tests/benchmarks/search/harness.h"
#include "tests/support/instances.h"
#include "tests/support/plain_simulation.h"

#include <fmt/core.h>

namespace leeway::bench {
namespace {

/// The best that planning without delays, under some fixed margin, can do while it meets p.
double bestUnderFixedMargins(const Instance& instance, Settings settings) {
    std::vector<double> margins;
    for (int step = 0; step <= 20; ++step) {
        margins.push_back(instance.deadline * (0.08 + 0.005 * step));
    }
    *settings.seconds *= 4;
    double best = 0;
    for (const SweepPoint& point : sweep(instance, settings, Axis::Gamma, margins).points) {
        best = model::meets(*point.plan, settings.p) ? std::max(best, point.plan->expectedReward) : best;
    }
    return best;
}

}  // namespace

void benchCorrelation(const Options& options) {
    fmt::print(
        "| Instance | Zones | Late, reported | Late, simulated apart | Expected reward | Best with a fixed γ "
        "|\n|---|---|---|---|---|---|\n");
    for (const int clusters : {0, 8}) {
        const Instance instance = test::randomInstance(7, 100, 3, 140, clusters);
        for (const int zones : {1, 3}) {
            const Settings settings{.delay = {.correlation = 0.6, .zones = zones},
                                    .seconds = options.seconds.value_or(2),
                                    .threads = options.threads};
            const Plan plan = solveAndCheck(instance, settings).plan;
            fmt::print("| 100 stops, {} | {} | {:.4f} | {:.4f} | {:.1f} | {:.1f} |\n",
                       clusters > 0 ? "clustered" : "uniform", zones * zones, plan.lateProbability,
                       test::plainLateShare(instance, settings.delay, plan.paths(), 500'000),
                       plan.expectedReward, bestUnderFixedMargins(instance, settings));
        }
    }
}

}  // namespace leeway::bench
