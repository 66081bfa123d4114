// Table 1 of Herrera et al. (2022) for both methods. Fails if the simheuristic's mean OBD is below the
// paper's.

#include <leeway/study.h>

#include "tests/benchmarks/simheuristic/paper_instances.h"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <valarray>

namespace leeway::bench {
namespace {

bool printPaperTable(Settings settings) {
    fmt::print(
        "| Instance | Paper: OBD | OBD-S | OBS | Simheuristic: OBD | OBD-S | OBS | Search: OBD | OBD-S | OBS "
        "|\n"
        "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
    const std::vector<PaperRow> rows = paperRows();
    std::valarray<double> means(9);
    for (const PaperRow& row : rows) {
        std::vector<double> figures{row.obd, row.obdS, row.obs};
        for (const Method method : {Method::Simheuristic, Method::Search}) {
            settings.method = method;
            const Comparison result = compare(row.instance, settings);
            figures.insert(figures.end(), {result.deterministic.reward, result.deterministic.expectedReward,
                                           result.stochastic.expectedReward});
        }
        fmt::print("| {} | {:.1f} |\n", row.name, fmt::join(figures, " | "));
        means += std::valarray(figures.data(), figures.size()) / static_cast<double>(rows.size());
    }
    fmt::print("| Mean | {:.1f} |\n", fmt::join(std::begin(means), std::end(means), " | "));
    return means[3] >= means[0];
}

}  // namespace
}  // namespace leeway::bench

int main(int argc, char** argv) try {
    leeway::Settings settings = leeway::bench::paperSettings();
    settings.seconds = 1;
    // As published.
    settings.learning = false;
    CLI::App app("Prints the paper's table for both methods.");
    app.add_option("--time", settings.seconds, "Seconds for each solve (1)");
    app.add_option("--seed", settings.seed, "The seed (1)");
    CLI11_PARSE(app, argc, argv);
    return leeway::bench::printPaperTable(settings) ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputs("\n", stderr);
    return 2;
}
