#pragma once

#include <leeway/instance.h>
#include <leeway/settings.h>

#include <string>
#include <vector>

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
std::vector<PaperRow> paperRows();

/// The delays and the p that the paper states.
Settings paperSettings();

/// Prints Table 1 for both methods. Returns whether the simheuristic's mean OBD reaches the paper's.
bool printPaperTable(Settings settings);

}  // namespace leeway::bench
