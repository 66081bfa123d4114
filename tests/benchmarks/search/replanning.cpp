#include <leeway/files.h>
#include <leeway/internal/editing.h>
#include <leeway/internal/replanning.h>

#include "tests/benchmarks/search/harness.h"
#include "tests/support/instances.h"
#include "tests/support/replay.h"

#include <fmt/format.h>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace leeway::bench {
namespace {

/// Half the width of the mean's 95% interval.
double marginOfMean(const std::vector<double>& values) {
    const auto count = static_cast<double>(values.size());
    const double middle = mean(values);
    double squares = 0;
    for (const double value : values) {
        squares += (value - middle) * (value - middle);
    }
    return quantile(boost::math::students_t(count - 1), 0.975) * std::sqrt(squares / (count - 1) / count);
}

void printReplays(const std::string& name, const Instance& day, const Settings& settings, const Plan& morning,
                  double holdUp, int days) {
    const Interval hours = model::workingHours(day);
    std::vector<double> planned;
    std::vector<double> gains;
    std::vector<double> changes;
    std::vector<double> seconds;
    std::vector<double> lateAsPlanned;
    std::vector<double> lateReplanned;
    for (int seed = 1; seed <= days; ++seed) {
        const test::ReplayedDay replayed =
            test::replay(day, settings, morning, std::midpoint(hours.low, hours.high), seed, holdUp);
        planned.push_back(replayed.asPlanned.reward);
        gains.push_back(replayed.replanned.reward - replayed.asPlanned.reward);
        changes.push_back(replayed.changes);
        seconds.push_back(replayed.seconds);
        lateAsPlanned.push_back(replayed.asPlanned.lateShare);
        lateReplanned.push_back(replayed.replanned.lateShare);
    }
    fmt::print("| {} | {} min | {} | {:.0f} | {:+.2f}% ± {:.2f}% | {:.1f}% | {:.1f}% | {:.1f} | {:.2f} s |\n",
               name, holdUp, gains.size(), mean(planned), 100 * mean(gains) / mean(planned),
               100 * marginOfMean(gains) / mean(planned), 100 * mean(lateAsPlanned),
               100 * mean(lateReplanned), mean(changes), std::ranges::max(seconds));
}

void replayDay(const std::string& name, const Instance& day, const Options& options) {
    constexpr int daysPerSeed = 10;
    // A long search, so that a replan is not credited with what the morning could have found.
    Settings settings = timed(options, 0, 1);
    settings.seconds = 20;
    settings.delay = test::delays(Family::Lognormal, -2, 1, DelayMode::Proportional);
    const Plan morning = solveAndCheck(day, settings).plan;
    settings.seconds = options.seconds;
    for (const double holdUp : {0, 45}) {
        printReplays(name, day, settings, morning, holdUp, daysPerSeed * options.seeds);
    }
}

}  // namespace

void benchReplanning(const Options& options) {
    fmt::print(
        "| Day | Hold-up | Replays | As planned | Gain | Late days, as planned | Replanned | Changes | "
        "Slowest replan "
        "|\n"
        "|---|---|---|---|---|---|---|---|---|\n");
    const std::filesystem::path folder = options.data / "days" / "deliveries";
    for (const Row& row : readRows(options.data / "reference" / "days_peers.csv")) {
        const std::string& name = row.at("instance");
        const Instance day =
            openProject(folder / (name + "_stops.csv"), {.fleet = folder / (name + "_fleet.csv")})
                .project.instance;
        if (options.sets.empty() ? model::visitableCount(day) <= 300
                                 : std::ranges::count(options.sets, name) > 0) {
            replayDay(name, day, options);
        }
    }
}

}  // namespace leeway::bench
