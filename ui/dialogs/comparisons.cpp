#include "ui/dialogs/comparisons.h"

#include "core/io/csv_writer.h"
#include "ui/style/text.h"

#include <array>

namespace leeway::ui {
namespace {

/// OBD, OBD-S, OBS, and the gaps of the last two.
using ComparedFigures = std::array<double, 5>;

ComparedFigures figuresOf(const ComparedInstance& result) {
    const auto gap = [&](double value) { return result.obd > 0 ? 1 - value / result.obd : 0; };
    return {result.obd, result.obdS, result.obs, gap(result.obdS), gap(result.obs)};
}

ComparedFigures meanFigures(const std::vector<ComparedInstance>& results) {
    ComparedFigures mean{};
    for (const ComparedInstance& result : results) {
        const ComparedFigures figures = figuresOf(result);
        for (std::size_t i = 0; i < mean.size(); ++i) {
            mean[i] += figures[i] / static_cast<double>(results.size());
        }
    }
    return mean;
}

std::vector<Cell> comparedCells(const QString& name, const ComparedFigures& figures) {
    return {{name},
            {formatNumber(figures[0])},
            {formatNumber(figures[1])},
            {formatNumber(figures[2])},
            {formatPercent(figures[3])},
            {formatPercent(figures[4])}};
}

}  // namespace

std::vector<Column> Comparisons::columns() {
    return {{tr("Instance"), {}, Qt::AlignLeft},
            {tr("OBD"), tr("The best reward if there were no delays.")},
            {tr("OBD-S"), tr("What that same plan earns on average under the delays.")},
            {tr("OBS"), tr("What the best plan made for the delays earns on average.")},
            {tr("OBD-S gap"), tr("The share of OBD that is lost by ignoring the delays.")},
            {tr("OBS gap"), tr("The share of OBD that is lost when the delays are planned for.")},
            {tr("Note"), {}, Qt::AlignLeft}};
}

std::vector<ComparedInstance> Comparisons::results() const {
    std::vector<ComparedInstance> results;
    for (const ComparisonRow& row : rows) {
        if (row.result) {
            results.push_back(*row.result);
        }
    }
    return results;
}

std::vector<std::vector<Cell>> Comparisons::cells() const {
    std::vector<std::vector<Cell>> table;
    table.reserve(rows.size() + 1);
    for (const ComparisonRow& row : rows) {
        table.push_back(row.result ? comparedCells(row.name, figuresOf(*row.result))
                                   : std::vector<Cell>{{row.name}, {}, {}, {}, {}, {}, {row.note}});
    }
    if (const auto finished = results(); finished.size() > 1) {
        table.push_back(comparedCells(tr("Average"), meanFigures(finished)));
    }
    return table;
}

std::string Comparisons::csv() const {
    io::CsvWriter csv{"instance", "obd", "obd_s", "obs", "obd_s_gap_percent", "obs_gap_percent"};
    const auto addRow = [&](const std::string& name, const ComparedFigures& figures) {
        csv.text(name).number(figures[0]).number(figures[1]).number(figures[2]);
        csv.number(100 * figures[3]).number(100 * figures[4]).endRow();
    };
    const std::vector<ComparedInstance> finished = results();
    for (const ComparedInstance& result : finished) {
        addRow(result.name.toStdString(), figuresOf(result));
    }
    if (finished.size() > 1) {
        addRow("Average", meanFigures(finished));
    }
    return csv.str();
}

}  // namespace leeway::ui
