#include <leeway/study.h>

#include "tests/benchmarks/simheuristic/learning.h"
#include "tests/benchmarks/simheuristic/paper.h"

#include <fmt/core.h>

#include <cmath>

namespace leeway::bench {

std::map<std::string, Settings> learningScenarios() {
    const DelayModel heavy{.law = DelayLaw{Family::Lognormal, -3.5, 1.4}};
    return {{"default", {}},
            {"paper", paperSettings()},
            {"heavy-tail", {.p = 0.03, .delay = heavy}},
            {"one-zone", {.delay = {.correlation = 0.6}}},
            {"nine-zones", {.delay = {.correlation = 0.6, .zones = 3}}}};
}

void compareLearning(const std::string& name, Settings settings, double seconds, int seeds) {
    settings.method = Method::Simheuristic;
    settings.seconds = seconds;
    double off = 0;
    double on = 0;
    double squares = 0;
    int runs = 0;
    int wins = 0;
    int losses = 0;
    for (const PaperRow& row : paperRows()) {
        for (settings.seed = 1; settings.seed <= seeds; ++settings.seed, ++runs) {
            settings.learning = false;
            const double without = solve(row.instance, settings).plan.expectedReward;
            settings.learning = true;
            const double with = solve(row.instance, settings).plan.expectedReward;
            off += without;
            on += with;
            squares += (with - without) * (with - without);
            wins += static_cast<int>(with > without * 1.0001);
            losses += static_cast<int>(without > with * 1.0001);
        }
    }
    const double error = std::sqrt((squares - (on - off) * (on - off) / runs) * runs / (runs - 1));
    fmt::print("| {} | {:.1f} | {:.1f} | {:+.2f}% ± {:.2f} | {} / {} / {} |\n", name, off / runs, on / runs,
               100 * (on - off) / off, 196 * error / off, wins, runs - wins - losses, losses);
}

}  // namespace leeway::bench
