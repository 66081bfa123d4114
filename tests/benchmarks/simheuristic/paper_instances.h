#pragma once

#include <leeway/files.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace leeway::bench {

/// A row of Table 1 of Herrera et al. (2022), with its instance.
struct PaperRow {
    std::string name;
    Instance instance;
    double obd = 0;
    double obdS = 0;
    double obs = 0;
};

/// From reference/paper_table1.csv and instances/chao/ in LEEWAY_DATA_DIR.
inline std::vector<PaperRow> paperRows() {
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

/// The delays and the p that the paper states.
inline Settings paperSettings() {
    return {.p = 0.4, .delay = {.law = DelayLaw{Family::Weibull, 5, 5}, .mode = DelayMode::PerLeg}};
}

}  // namespace leeway::bench
