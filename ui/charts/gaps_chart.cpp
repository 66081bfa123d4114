#include "ui/charts/charts.h"
#include "ui/style/text.h"

#include <QCoreApplication>

namespace leeway::ui {
namespace {

struct Gaps {
    Q_DECLARE_TR_FUNCTIONS(Gaps)

public:
    double obdS = 0;
    double obs = 0;
};

void addPairOfBars(Chart& chart, const QString& name, Gaps gaps) {
    constexpr double offCentre = 0.19;
    const auto x = static_cast<double>(chart.x.categories.size());
    chart.x.categories.append(name);
    chart.series[0].points.append({x, gaps.obdS});
    chart.series[1].points.append({x, gaps.obs});
    chart.hotspots.push_back(
        {{x - offCentre, gaps.obdS},
         Gaps::tr("%1\nOBD-S falls short of OBD by %2").arg(name, formatPercent(gaps.obdS))});
    chart.hotspots.push_back(
        {{x + offCentre, gaps.obs},
         Gaps::tr("%1\nOBS falls short of OBD by %2").arg(name, formatPercent(gaps.obs))});
}

}  // namespace

Chart gapsChart(const std::vector<ComparedInstance>& instances) {
    Chart chart{
        Gaps::tr("What ignoring delays costs"), {Gaps::tr("Instance")}, {Gaps::tr("Gap to OBD"), true, true}};
    chart.emptyText = Gaps::tr("Nothing compared yet.");
    chart.columns = {"instance", "obd", "obd_s", "obs", "obd_s_gap_percent", "obs_gap_percent"};
    if (instances.empty()) {
        return chart;
    }
    chart.series = {{Gaps::tr("OBD-S: ignoring delays"), Mark::Bars, 1},
                    {Gaps::tr("OBS: planning for them"), Mark::Bars, 0}};
    const auto count = static_cast<double>(instances.size());
    Gaps mean;
    for (const auto& [name, obd, obdS, obs] : instances) {
        const Gaps gaps = obd > 0 ? Gaps{1 - obdS / obd, 1 - obs / obd} : Gaps{};
        addPairOfBars(chart, name, gaps);
        chart.rows.push_back({name, obd, obdS, obs, 100 * gaps.obdS, 100 * gaps.obs});
        mean = {mean.obdS + gaps.obdS / count, mean.obs + gaps.obs / count};
    }
    if (instances.size() > 1) {
        addPairOfBars(chart, Gaps::tr("Average"), mean);
    }
    return chart;
}

}  // namespace leeway::ui
