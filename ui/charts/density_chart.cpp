#include "ui/charts/charts.h"
#include "ui/style/text.h"

#include <QCoreApplication>

#include <cmath>

namespace leeway::ui {
namespace {

struct Density {
    Q_DECLARE_TR_FUNCTIONS(Density)
};

}  // namespace

Chart densityChart(const DelayModel& model) {
    const bool proportional = model.mode == DelayMode::Proportional;
    Chart chart{
        Density::tr("Delay on a leg"),
        {proportional ? Density::tr("Delay ÷ travel time") : Density::tr("Delay"), proportional, true},
        {Density::tr("Density"), false, true}};
    chart.emptyText = Density::tr("No delays");
    chart.columns = {proportional ? "delay_ratio" : "delay", "density"};
    if (!model.law || model.law->zeroShare >= 1) {
        return chart;
    }
    const DelayLaw& law = *model.law;
    const double end = quantile(law, 1 - 0.005 * (1 - law.zeroShare));
    if (!std::isfinite(end) || end < 1e-9 || end > 1e15) {
        chart.emptyText = Density::tr("Too extreme to draw");
        return chart;
    }
    // Averages over bins stay finite where the density does not, and even out an empirical law.
    const int bins = law.family == Family::Empirical ? 24 : 80;
    const double width = end / bins;
    Series curve;
    for (int bin = 0; bin < bins; ++bin) {
        const double middle = (bin + 0.5) * width;
        const double beyond = survival(law, middle);
        curve.points.append(
            {middle, (survival(law, bin * width) - survival(law, (bin + 1) * width)) / width});
        chart.rows.push_back({middle, curve.points.back().y()});
        chart.hotspots.push_back(
            {curve.points.back(),
             Density::tr("More than %1: %2 of legs")
                 .arg(proportional ? formatPercent(middle) : formatNumber(middle), formatPercent(beyond))});
    }
    chart.series.push_back(
        {{}, Mark::Band, 0, curve.points, {{curve.points.front().x(), 0}, {curve.points.back().x(), 0}}});
    chart.series.push_back(curve);
    return chart;
}

}  // namespace leeway::ui
