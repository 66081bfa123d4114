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

/// Over a whole solve, its preparation and checks included.
double stepsPerSecond(const Instance& instance, const Settings& settings) {
    const model::Budget clock = stopwatch();
    const auto steps = static_cast<double>(solve(instance, settings).iterations);
    return steps / clock.elapsed();
}

/// From the first plan on, so without the preparation.
double secondsPerStep(const Instance& instance, const Settings& settings) {
    std::optional<model::Budget> clock;
    const Solution solution =
        solve(instance, settings, {.onProgress = [&](double) { clock = clock.value_or(stopwatch()); }});
    return clock->elapsed() / static_cast<double>(solution.iterations);
}

double scanSpeedUp(int seed) {
    const Instance instance = halfVisited(seed, 100);
    const delay::RouteDelays delays(instance, test::noDelays());
    const search::Network network(delays, instance.deadline);
    search::Candidates candidates(network);
    candidates.count = 24;
    std::vector<search::Gap> gaps;
    for (int i = 0; i < candidates.count; ++i) {
        candidates.stop[i] = i;
        gaps.push_back({50 + i, 50 + i, 51 + i, i % 3, 1});
    }
    candidates.locate();
    std::vector<search::Offers> offers(3);
    const auto secondsFor = [&](search::Kernel kernel) {
        const model::Budget clock = stopwatch();
        for (int repeat = 0; repeat < 100'000; ++repeat) {
            search::scanGaps(candidates, gaps, {}, false, offers, kernel);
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
    for (const int stops : {300, 1000, 3000}) {
        for (const double asymmetry : {0.0, 0.2}) {
            printFigure(options,
                        fmt::format("Cost of a step by {} matrix, against x and y; {} stops",
                                    asymmetry > 0 ? "an asymmetric" : "a symmetric", stops),
                        "×", [&](int seed) {
                            const Instance plane = halfVisited(seed, stops);
                            return secondsPerStep(test::asMatrix(plane, asymmetry), settingsFor(seed, 1)) /
                                   secondsPerStep(plane, settingsFor(seed, 1));
                        });
        }
    }
    printFigure(options, "Time for 100,000 steps on 5000 stops at five addresses, against apart", "×",
                [&](int seed) {
                    Instance instance = halfVisited(seed, 5000);
                    const Settings settings{.iterations = 100'000, .threads = options.threads};
                    for (Stop& stop : instance.stops) {
                        stop.service = 0.5;
                    }
                    const double apart = stepsPerSecond(instance, settings);
                    for (int stop = 1; stop <= 5000; ++stop) {
                        instance.stops[stop].position = instance.stops[1 + stop % 5].position;
                    }
                    return apart / stepsPerSecond(instance, settings);
                });
    printFigure(options, "Insertion scan, vector against scalar", "×", scanSpeedUp);
}

}  // namespace leeway::bench
