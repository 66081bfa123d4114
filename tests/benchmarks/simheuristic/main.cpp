#include "tests/benchmarks/simheuristic/learning.h"
#include "tests/benchmarks/simheuristic/paper.h"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

int main(int argc, char** argv) try {
    using namespace leeway::bench;
    CLI::App app(
        "Benchmarks the simheuristic on the 22 instances of its paper, found through LEEWAY_DATA_DIR.");
    app.require_subcommand(1);

    leeway::Settings published = paperSettings();
    published.seconds = 1;
    published.learning = false;
    CLI::App* table =
        app.add_subcommand("table", "Print the paper's table; fail if the mean OBD is below its own");
    table->add_option("--time", published.seconds, "Seconds for each solve (1)");
    table->add_option("--seed", published.seed, "The seed (1)");

    const auto scenarios = learningScenarios();
    std::string only;
    double seconds = 0.1;
    int seeds = 5;
    CLI::App* learning = app.add_subcommand("learning", "Compare learning on and off");
    learning->add_option("--scenario", only, "Run this one alone")->check(CLI::IsMember(scenarios));
    learning->add_option("--time", seconds, "Seconds for each solve (0.1)");
    learning->add_option("--seeds", seeds, "Seeds for each instance (5)")->check(CLI::PositiveNumber);
    CLI11_PARSE(app, argc, argv);

    if (table->parsed()) {
        return printPaperTable(published) ? 0 : 1;
    }
    fmt::print("| Scenario | Off | On | Gain, 95% interval | Won / tied / lost |\n|---|--:|--:|--:|--:|\n");
    for (const auto& [name, settings] : scenarios) {
        if (only.empty() || only == name) {
            compareLearning(name, settings, seconds, seeds);
        }
    }
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputs("\n", stderr);
    return 2;
}
