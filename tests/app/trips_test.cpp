#include <leeway/files.h>

#include "tests/app/cli.h"

namespace leeway::test {

class HistoryCommandsTest : public QObject {
    Q_OBJECT

    Workplace place_;

    DelayModel savedDelays(const QString& options) {
        const Outcome outcome = place_.cli("solve " + options + " --iterations 5 --output d.leeway");
        return outcome.exitCode == 0 ? openProject(place_.path() / "d.leeway").project.settings.delay
                                     : DelayModel{.zones = 0};
    }

private slots:
    // Legs to a take half their planned time, and those to b twice it, give or take 10% by the day and leg.
    void initTestCase() {
        QString log = "departure,from,to,planned,actual\n";
        for (int row = 0; row < 280; ++row) {
            const int day = row / 10 + 1;
            const double luck = 1 + 0.02 * (day % 5 - 2) + 0.02 * (row % 7 - 3);
            log += QString::asprintf("2025-02-%02d 08:00,s,%c,20,%.3f\n", day, "ab"[row % 2],
                                     (row % 2 == 0 ? 10 : 40) * luck);
        }
        place_.write("log.csv", log.toStdString());
        place_.write("legs.csv", "from,to,planned\ns,b,20\ns,a,20\nx,y,0\n");
    }

    void legsAreForecastByTheModelThatPlans() {
        const Outcome outcome = place_.cli("fit log.csv --predict legs.csv --json --output f.csv");
        LEEWAY_EXITS(outcome, 0);
        const QJsonValue json = outcome.json();
        QVERIFY(json["model"] == "pooled" && json["best"] == json["fits"][0]["family"]);
        LEEWAY_NEAR(json["forecasts"][0][1].toDouble(), 40, 0.7);
        LEEWAY_NEAR(json["forecasts"][1][1].toDouble(), 10, 0.3);
        QCOMPARE(json["forecasts"][2][4].toDouble(-1), 0.0);
        QVERIFY(json["correlation"].toDouble() > json["correlation_interval"][0].toDouble());
        QVERIFY(place_.read("f.csv").contains("from,to,planned,q10,q50,q90,q95,q99"));
        QCOMPARE(place_.cli("fit log.csv --predict legs.csv --family gamma --json").json()["forecasts"][1][0],
                 20);
        QVERIFY(place_.cli("fit log.csv --predict line.csv").err.contains("from, to and planned"));
    }

    void aBacktestFitsOnlyTheEarlierRows() {
        const QJsonValue json = place_.cli("fit log.csv --test-from 2025-02-21 --json").json();
        QVERIFY(json["rows"] == 200 && json["backtest"]["tested_rows"] == 80);
        QVERIFY(json["backtest"]["from"] == "2025-02-21" && json["backtest"]["sum_count"] == 8);
        QVERIFY(place_.cli("fit log.csv --test-from 21.2.2025").out.contains("The pinball loss is"));
        QVERIFY(place_.cli("fit log.csv --test-from 3/2/2025").err.contains("such as 2025-03-17"));
    }

    void theOptionsReachTheSavedModel() {
        const QString fresh = "line.csv --vehicles 1 --deadline 60 --delay history:log.csv";
        const DelayModel pooled = savedDelays(fresh);
        QVERIFY(pooled.pooled && pooled.correlation > 0.1 && !pooled.service);
        QVERIFY(savedDelays("d.leeway") == pooled && savedDelays("d.leeway --family pooled") == pooled);
        const DelayModel gamma =
            savedDelays("d.leeway --family gamma --service-delay weibull:shape=1,scale=0.2");
        QVERIFY(!gamma.pooled && gamma.correlation == 0 && gamma.service);
        QVERIFY(gamma.service == (ServiceModel{{Family::Weibull, 1, 0.2}, 1}));
        const DelayModel own = savedDelays("d.leeway --family pooled --correlation 0 --service-delay none");
        QVERIFY(own.pooled && own.correlation == 0 && !own.service);
    }
};

LEEWAY_TEST(HistoryCommandsTest);

}  // namespace leeway::test

#include "trips_test.moc"
