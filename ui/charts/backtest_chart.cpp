#include "ui/charts/backtest_chart.h"

#include "ui/style/text.h"

#include <QCoreApplication>

namespace leeway::ui {
namespace {

struct BacktestWords {
    Q_DECLARE_TR_FUNCTIONS(BacktestWords)
};

}  // namespace

Chart backtestChart(const Backtest& test) {
    Chart chart{BacktestWords::tr("Promised against observed, on days that the fit has not seen"),
                {BacktestWords::tr("Promised chance of overrunning"), true, true},
                {BacktestWords::tr("Overran"), true, true}};
    chart.columns = {"of", "promised_overrun", "observed_overrun", "standard_error"};
    chart.series.push_back({BacktestWords::tr("As promised; above is too hopeful"),
                            Mark::DashedLine,
                            Series::neutral,
                            {{0, 0}, {1, 1}}});
    const auto add = [&](const std::vector<Coverage>& levels, const QString& name, const QString& key,
                         int colour) {
        Series series{name, Mark::DottedLine, colour};
        for (const auto& [promised, held, error] : levels) {
            const QPointF point(1 - promised, 1 - held);
            series.points.prepend(point);
            chart.hotspots.push_back(
                {point, BacktestWords::tr("%1: %2 promised, %3 observed")
                            .arg(name, formatPercent(point.x()), formatPercent(point.y()))});
            chart.rows.push_back({key, point.x(), point.y(), error});
        }
        if (!levels.empty()) {
            chart.series.push_back(std::move(series));
        }
    };
    add(test.legs, BacktestWords::tr("Single legs"), "legs", 0);
    add(test.sums, BacktestWords::tr("Ten legs of one day"), "sums", 1);
    return chart;
}

}  // namespace leeway::ui
