#include "ui/charts/charts.h"
#include "ui/style/text.h"

#include <QCoreApplication>

namespace leeway::ui {
namespace {

struct Gaps {
    Q_DECLARE_TR_FUNCTIONS(Gaps)
};

void addPairOfBars(Chart& chart, const io::ComparedRow& row) {
    const QString name = QString::fromStdString(row.instance);
    constexpr double offCentre = 0.19;
    const auto x = static_cast<double>(chart.x.categories.size());
    chart.x.categories.append(name);
    chart.series[0].points.append({x, row.obdSGap});
    chart.series[1].points.append({x, row.obsGap});
    chart.hotspots.push_back(
        {{x - offCentre, row.obdSGap},
         Gaps::tr("%1\nOBD-S falls short of OBD by %2").arg(name, formatPercent(row.obdSGap))});
    chart.hotspots.push_back(
        {{x + offCentre, row.obsGap},
         Gaps::tr("%1\nOBS falls short of OBD by %2").arg(name, formatPercent(row.obsGap))});
}

}  // namespace

Chart gapsChart(const std::vector<io::ComparedRow>& instances) {
    Chart chart{Gaps::tr("Reward lost to delays: lower is better"),
                {Gaps::tr("Instance")},
                {Gaps::tr("Share lost (gap to OBD)"), true, true}};
    chart.emptyText = Gaps::tr("Nothing compared yet.");
    chart.columns = {"instance", "obd", "obd_s", "obs", "obd_s_gap_percent", "obs_gap_percent"};
    if (instances.empty()) {
        return chart;
    }
    chart.series = {{Gaps::tr("OBD-S: ignoring delays"), Mark::Bars, 1},
                    {Gaps::tr("OBS: planning for them"), Mark::Bars, 0}};
    for (const io::ComparedRow& row : io::withAverage(instances, Gaps::tr("Average").toStdString())) {
        addPairOfBars(chart, row);
    }
    for (const io::ComparedRow& row : instances) {
        chart.rows.push_back({QString::fromStdString(row.instance), row.obd, row.obdS, row.obs,
                              100 * row.obdSGap, 100 * row.obsGap});
    }
    return chart;
}

}  // namespace leeway::ui
