#include <leeway/internal/writers.h>

namespace leeway::io {

ComparedRow::ComparedRow(std::string name, double best, double ignoringDelays, double planningForThem)
    : instance(std::move(name)),
      obd(best),
      obdS(ignoringDelays),
      obs(planningForThem),
      obdSGap(obd > 0 ? 1 - obdS / obd : 0),
      obsGap(obd > 0 ? 1 - obs / obd : 0) {}

ComparedRow::ComparedRow(std::string name, const Comparison& comparison)
    : ComparedRow(std::move(name), comparison.deterministic.reward, comparison.deterministic.expectedReward,
                  comparison.stochastic.expectedReward) {}

std::vector<ComparedRow> withAverage(std::vector<ComparedRow> rows, const std::string& name) {
    if (rows.size() < 2) {
        return rows;
    }
    ComparedRow mean(name, 0, 0, 0);
    for (const auto figure : {&ComparedRow::obd, &ComparedRow::obdS, &ComparedRow::obs, &ComparedRow::obdSGap,
                              &ComparedRow::obsGap}) {
        for (const ComparedRow& row : rows) {
            mean.*figure += row.*figure / static_cast<double>(rows.size());
        }
    }
    rows.push_back(mean);
    return rows;
}

std::string comparisonCsv(const std::vector<ComparedRow>& rows) {
    CsvWriter csv;
    csv.text("instance");
    for (const char* key : ComparedRow::keys) {
        csv.text(key);
    }
    csv.endRow();
    for (const ComparedRow& row : withAverage(rows)) {
        csv.text(row.instance);
        for (const double figure : row.figures()) {
            csv.number(figure);
        }
        csv.endRow();
    }
    return csv.str();
}

}  // namespace leeway::io
