#pragma once

#include <leeway/study.h>

#include <array>
#include <string>
#include <vector>

namespace leeway::io {

/// What ignoring delays costs on one instance. A gap is the share of OBD that is lost.
struct ComparedRow {
    ComparedRow(std::string name, double best, double ignoringDelays, double planningForThem);
    ComparedRow(std::string name, const Comparison& comparison);

    /// In CSV and JSON, for figures().
    static constexpr std::array keys{"obd", "obd_s", "obs", "obd_s_gap_percent", "obs_gap_percent"};
    [[nodiscard]] std::array<double, keys.size()> figures() const {
        return {obd, obdS, obs, 100 * obdSGap, 100 * obsGap};
    }

    std::string instance;
    double obd;
    double obdS;
    double obs;
    double obdSGap;
    double obsGap;
};

/// Adds a row of means if there are several. Its gaps are the means of the rows' gaps.
std::vector<ComparedRow> withAverage(std::vector<ComparedRow> rows, const std::string& name = "Average");

/// With the row of means.
std::string comparisonCsv(const std::vector<ComparedRow>& rows);

}  // namespace leeway::io
