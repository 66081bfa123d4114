#include "ui/charts/charts.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"
#include "tests/ui/views/samples.h"

namespace leeway::ui {

class ChartsTest : public QObject {
    Q_OBJECT

    using Points = QList<QPointF>;

    static Series seriesOf(const Chart& chart, Mark mark) {
        const auto found = std::ranges::find(chart.series, mark, &Series::mark);
        return found == chart.series.end() ? Series{} : *found;
    }

private slots:
    void aFlatCurveOverTheRiskSaysWhy() {
        const Plan plan{.reward = 10, .expectedReward = 9};
        Sweep sweep{Axis::P, {{0.1, plan}, {0.2, plan}, {0.3, plan}}};
        QVERIFY(tradeOffChart(sweep, {}).remark.contains("late route earns nothing"));
        sweep.points.back().plan->expectedReward = 9.5;
        QCOMPARE(tradeOffChart(sweep, {}).remark, "");
    }

    void rewardChartsSkipUnknownPointsAndMarkTheCurrentPlan() {
        const Plan current = test::diamondPlan();
        const Settings settings{.p = 0.2, .epsilon = 7};
        const Chart chart = tradeOffChart(test::sampleSweep(Axis::Epsilon), settings, &current);
        QCOMPARE(seriesOf(chart, Mark::DottedLine).points, (Points{{0, 100}, {20, 130}, {30, 170}}));
        QCOMPARE(seriesOf(chart, Mark::Ring).points, (Points{{7, 28}}));
        QCOMPARE(seriesOf(tradeOffChart(test::sampleSweep(Axis::P), settings, &current), Mark::Ring).points,
                 (Points{{0.2, 28}}));
    }

    void roughPointsAreMarked() {
        Sweep sweep = test::sampleSweep(Axis::Epsilon);
        sweep.points.back().rough = true;
        QCOMPARE(seriesOf(tradeOffChart(sweep, {}), Mark::Diamonds).points, (Points{{30, 170}}));
    }

    void theGammaChartShowsRiskAgainstP() {
        const Plan current = test::diamondPlan();
        const Chart chart = tradeOffChart(test::sampleSweep(Axis::Gamma), {.p = 0.3}, &current, {{5, 0.6}});
        QCOMPARE(seriesOf(chart, Mark::DottedLine).points, (Points{{0, 0.8}, {20, 0.2}, {30, 0.01}}));
        QCOMPARE(seriesOf(chart, Mark::HorizontalRule).points.value(0).y(), 0.3);
        QCOMPARE(seriesOf(chart, Mark::Diamonds).points, (Points{{5, 0.6}}));
        QCOMPARE(seriesOf(chart, Mark::Ring).points, (Points{{10.28, 0.05}}));
    }

    void survivalFallsInTrueSteps() {
        const study::Finish finish{.survival = {{50, 0.6, 0.5, 0.7}, {60, 0, 0, 0}}};
        const Chart chart = survivalChart({{2, finish}}, {55, 0});
        const Series curve = seriesOf(chart, Mark::Line);
        QCOMPARE(curve.name, "Plan 3");
        QCOMPARE(curve.points.mid(1, 4), (Points{{50, 1}, {50, 0.6}, {60, 0.6}, {60, 0}}));
        QCOMPARE(seriesOf(chart, Mark::Band).points.value(2), QPointF(50, 0.7));
        QCOMPARE(seriesOf(chart, Mark::Band).lower.value(2), QPointF(50, 0.5));
        QCOMPARE(seriesOf(chart, Mark::VerticalRule).points.value(0).x(), 55);
    }

    void aLongCurveIsThinnedButStaysClose() {
        HistoryFit fit{{{{Family::Weibull, 1, 1}, 0, 0, 0.012}}};
        for (int row = 1; row < 100'000; ++row) {
            const double left = 1 - row / 1e5;
            fit.survival.push_back({-std::log(left), left, left, left});
        }
        const Chart chart = historyFitChart(fit);
        QVERIFY(chart.series.front().points.size() < 1000);
        for (const QPointF point : chart.series.front().points + chart.series.back().points) {
            LEEWAY_NEAR(point.y(), std::exp(-point.x()), 0.003);
        }
        QVERIFY(chart.series.back().name.contains("Weibull") && chart.series.back().name.contains("1.2%"));
    }

    void aFittedCurveStartsAtItsOrigin() {
        const study::Finish finish{.survival = {{50, 0.5, 0.5, 0.5}, {60, 0, 0, 0}}};
        const study::LatenessFit fit{52, {{{{Family::Weibull, 1, 2}}}}};
        const Points curve = seriesOf(survivalChart({{0, finish, fit}}, {55, 0}), Mark::DashedLine).points;
        QVERIFY(!curve.isEmpty());
        for (const QPointF point : curve) {
            LEEWAY_NEAR(point.y(), std::min(1.0, std::exp(-(point.x() - 52) / 2)), 1e-9);
        }
    }

    void gapsAreSharesOfObd() {
        const Chart chart = gapsChart({{"a", 200, 50, 150}, {"b", 100, 75, 100}});
        QCOMPARE(chart.x.categories, (QStringList{"a", "b", "Average"}));
        QCOMPARE(chart.series.at(0).points, (Points{{0, 0.75}, {1, 0.25}, {2, 0.5}}));
        QCOMPARE(chart.series.at(1).points, (Points{{0, 0.25}, {1, 0}, {2, 0.125}}));
    }

    void theDensityIsTheLaws() {
        const Points curve =
            seriesOf(densityChart(test::delays(Family::Gamma, 2, 1, DelayMode::PerLeg)), Mark::Line).points;
        QVERIFY(!curve.isEmpty());
        for (const QPointF point : curve) {
            LEEWAY_NEAR(point.y(), point.x() * std::exp(-point.x()), 1e-3);
        }
    }

    void withoutDataAChartSaysSo() {
        for (const Chart& chart : {tradeOffChart({Axis::Gamma, {{1, {}}}}, {}), survivalChart({{}}, {10, 0}),
                                   historyFitChart({}), gapsChart({}), densityChart(test::noDelays())}) {
            QVERIFY(chart.series.empty() && !chart.emptyText.isEmpty() && !chart.title.isEmpty());
        }
    }
};

LEEWAY_TEST(ChartsTest);

}  // namespace leeway::ui

#include "charts_test.moc"
