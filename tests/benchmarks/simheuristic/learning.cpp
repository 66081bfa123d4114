// The simheuristic with learning on and off, at equal time, on the paper's 22 instances.

#include <leeway/study.h>

#include "tests/benchmarks/simheuristic/paper_instances.h"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <cmath>

namespace leeway::bench {
namespace {

std::map<std::string, Settings> scenarios() {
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

}  // namespace
}  // namespace leeway::bench

int main(int argc, char** argv) try {
    const auto scenarios = leeway::bench::scenarios();
    std::string only;
    double seconds = 0.2;
    int seeds = 5;
    CLI::App app("Compares the simheuristic with learning on and off.");
    app.add_option("--scenario", only, "Run this one alone")->check(CLI::IsMember(scenarios));
    app.add_option("--time", seconds, "Seconds for each solve (0.2)");
    app.add_option("--seeds", seeds, "Seeds for each instance (5)")->check(CLI::PositiveNumber);
    CLI11_PARSE(app, argc, argv);
    fmt::print("| Scenario | Off | On | Gain, 95% interval | Won / tied / lost |\n|---|--:|--:|--:|--:|\n");
    for (const auto& [name, settings] : scenarios) {
        if (only.empty() || only == name) {
            leeway::bench::compareLearning(name, settings, seconds, seeds);
        }
    }
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputs("\n", stderr);
    return 2;
}
