#include <leeway/files.h>
#include <leeway/study.h>

#include "tests/benchmarks/simheuristic/paper.h"

#include <fmt/format.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <valarray>

namespace leeway::bench {

std::vector<PaperRow> paperRows() {
    const char* folder = std::getenv("LEEWAY_DATA_DIR");
    const std::filesystem::path data = folder == nullptr ? "" : folder;
    std::ifstream table(data / "reference/paper_table1.csv");
    std::string line;
    if (!std::getline(table, line)) {
        throw InputError(
            "LEEWAY_DATA_DIR must name a folder with reference/paper_table1.csv and instances/chao");
    }
    std::vector<PaperRow> rows;
    while (std::getline(table, line)) {
        PaperRow& row = rows.emplace_back();
        std::istringstream cells(line);
        std::getline(cells, row.name, ',');
        char comma = 0;
        double seconds = 0;
        cells >> row.obd >> comma >> seconds >> comma >> row.obdS >> comma >> row.obs;
        row.instance = openProject(data / "instances/chao" / (row.name + ".txt")).project.instance;
    }
    return rows;
}

Settings paperSettings() {
    return {.p = 0.4, .delay = {.law = DelayLaw{Family::Weibull, 5, 5}, .mode = DelayMode::PerLeg}};
}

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
        means += std::valarray<double>(figures.data(), figures.size()) / static_cast<double>(rows.size());
    }
    fmt::print("| Mean | {:.1f} |\n", fmt::join(std::begin(means), std::end(means), " | "));
    return means[3] >= means[0];
}

}  // namespace leeway::bench
