#include "core/model/budget.h"
#include "core/search/insertion_scan.h"
#include "tests/benchmarks/search/harness.h"
#include "tests/support/instances.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace leeway::bench {
namespace {

model::Budget stopwatch() {
    return {std::nullopt, std::nullopt};
}

/// Four vehicles have time for about half the stops.
Instance halfVisited(int seed, int stops) {
    return test::randomInstance(seed, stops, 4, 8 * std::sqrt(stops) + 20);
}

/// Prints the mean and the range of a figure over the seeds.
void printFigure(const Options& options, const std::string& name, const std::string& unit,
                 const std::function<double(int)>& measure) {
    std::vector<double> values;
    for (int seed = 1; seed <= options.seeds; ++seed) {
        values.push_back(measure(seed));
    }
    fmt::print("| {} | {:.3g}{} | {:.3g} to {:.3g} |\n", name, mean(values), unit, std::ranges::min(values),
               std::ranges::max(values));
}

/// Over a whole solve, its preparation and checks included.
double stepsPerSecond(const Instance& instance, const Settings& settings) {
    const model::Budget clock = stopwatch();
    const auto steps = static_cast<double>(solve(instance, settings).iterations);
    return steps / clock.elapsed();
}

/// The plan before the change is made with these settings.
double worstWarmGap(const Instance& instance, const Settings& settings) {
    const Plan before = solveAndCheck(instance, settings).plan;
    std::vector<Settings> changes(3, settings);
    changes[0].p = 0.05;
    changes[1].epsilon = 0.02 * instance.deadline;
    changes[2].gamma = before.gamma + 0.02 * instance.deadline;
    double worst = -100;
    for (Settings& changed : changes) {
        changed.seconds = 3;
        const double final =
            solveAndCheck(instance, changed, {.warmStarts = {before.paths()}}).plan.expectedReward;
        changed.seconds = 0.2;
        worst = std::max(
            worst, gap(solveAndCheck(instance, changed, {.warmStarts = {before.paths()}}).plan.expectedReward,
                       final));
    }
    return worst;
}

double worstSweepGap(const Instance& instance, Settings settings) {
    std::vector<double> values;
    for (int step = 0; step <= 10; ++step) {
        values.push_back(0.03 * step * instance.deadline);
    }
    settings.seconds = 2.4;
    const model::Budget clock = stopwatch();
    const Sweep byEpsilon = sweep(instance, settings, Axis::Epsilon, values);
    sweep(instance, settings, Axis::Gamma, values);
    if (clock.elapsed() > 5) {
        fmt::print("Both sweeps took {:.2f} s.\n", clock.elapsed());
    }
    settings.seconds.reset();
    double worst = -100;
    for (const SweepPoint& point : byEpsilon.points) {
        settings.epsilon = point.value;
        worst = std::max(
            worst, gap(point.plan->expectedReward, solveAndCheck(instance, settings).plan.expectedReward));
    }
    return worst;
}

double scanSpeedUp(int seed) {
    const Instance instance = halfVisited(seed, 100);
    const delay::RouteDelays delays(instance, test::noDelays());
    const search::Network network(delays, instance.deadline);
    search::Candidates candidates{.count = 24};
    std::vector<search::Gap> gaps;
    for (int i = 0; i < candidates.count; ++i) {
        candidates.x[i] = network.embedding()[i][0];
        candidates.y[i] = network.embedding()[i][1];
        gaps.push_back({50 + i, 50 + i, 51 + i, i % 3, 1});
    }
    std::vector<search::Offers> offers(3);
    const auto secondsFor = [&](search::Kernel kernel) {
        const model::Budget clock = stopwatch();
        for (int repeat = 0; repeat < 100'000; ++repeat) {
            search::scanGaps(network, candidates, gaps, {}, false, offers, kernel);
        }
        return clock.elapsed();
    };
    return secondsFor(search::Kernel::Scalar) / secondsFor(search::Kernel::Vector);
}

/// 0 where the system does not tell.
double peakMegabytes() {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") {
            status >> kilobytes;
        }
    }
    return kilobytes / 1024;
}

}  // namespace

void benchSpeed(const Options& options) {
    const auto settingsFor = [&](int seed, double seconds) {
        return Settings{
            .seconds = seconds, .seed = static_cast<std::uint64_t>(seed), .threads = options.threads};
    };
    fmt::print("| Figure | Mean | Range |\n|---|---|---|\n");
    for (const int stops : {400, 10'000}) {
        printFigure(options, fmt::format("First checked plan, {} stops", stops), " ms", [&](int seed) {
            return 1e3 * secondsToFirstPlan(halfVisited(seed, stops), settingsFor(seed, 10));
        });
    }
    printFigure(options, "Time taken for `--time 2`, 10000 stops", " s", [&](int seed) {
        const Instance instance = halfVisited(seed, 10'000);
        const model::Budget clock = stopwatch();
        solve(instance, settingsFor(seed, 2));
        return clock.elapsed();
    });
    fmt::print("| Peak memory, 10000 stops | {:.0f} MB | |\n", peakMegabytes());
    printFigure(options, "Steps a second, 400 stops", " thousand",
                [&](int seed) { return stepsPerSecond(halfVisited(seed, 400), settingsFor(seed, 1)) / 1e3; });
    const auto printRatio = [&](const std::string& name, int stops, double seconds,
                                const std::function<void(Instance&, Settings&)>& change) {
        printFigure(options, name, "×", [&](int seed) {
            Instance instance = halfVisited(seed, stops);
            Settings settings = settingsFor(seed, seconds);
            const double usual = stepsPerSecond(instance, settings);
            change(instance, settings);
            return usual / stepsPerSecond(instance, settings);
        });
    };
    printFigure(options, "Cost of a step under delays, against without", "×", [&](int seed) {
        Settings certain = settingsFor(seed, 2);
        certain.delay = test::noDelays();
        return stepsPerSecond(halfVisited(seed, 400), certain) /
               stepsPerSecond(halfVisited(seed, 400), settingsFor(seed, 2));
    });
    printRatio("Cost of a step at 10000 stops, against 1000", 1000, 3,
               [](Instance& instance, Settings& settings) {
                   instance = halfVisited(static_cast<int>(settings.seed), 10'000);
               });
    printRatio(fmt::format("Steps on {} threads, against one", options.threads), 400, 2,
               [](Instance&, Settings& settings) { settings.threads = 1; });
    printFigure(options, "Insertion scan, vector against scalar", "×", scanSpeedUp);
    for (const int stops : {100, 400}) {
        for (const double before : {1.0, model::defaultSeconds(halfVisited(1, stops))}) {
            printFigure(
                options,
                fmt::format(
                    "Worst gap 0.2 s after a change of p, ε or γ to a {:.0f} s plan, against 3 s; {} stops",
                    before, stops),
                "%",
                [&](int seed) { return worstWarmGap(halfVisited(seed, stops), settingsFor(seed, before)); });
        }
    }
    printFigure(options, "Worst ε point when both charts take 4.8 s, against a full solve; 100 stops", "%",
                [&](int seed) { return worstSweepGap(halfVisited(seed, 100), settingsFor(seed, 1)); });
}

}  // namespace leeway::bench
