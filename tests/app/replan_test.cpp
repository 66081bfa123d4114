#include "tests/app/cli.h"

namespace leeway::test {

/// Along a line, from a depot at 0: a and b at 10 and 20, and c and d at -10 and -20. In the morning's plan
/// the second lorry goes east and the first west. Both are due back at 10:00.
class ReplanCommandTest : public QObject {
    Q_OBJECT

    Workplace place_;
    const QString day_ = " day.csv --fleet fleet.csv --delay none --iterations 500 --threads 1 ";

    [[nodiscard]] Outcome replan(const std::string& progress, const QString& more = {}) const {
        place_.write("progress.csv", progress);
        return place_.cli("solve" + day_ + "--plan plan.json --progress progress.csv --json " + more);
    }

    static QStringList changesOf(const QJsonValue& result) {
        QStringList changes;
        for (const QJsonValue change : result["changes"].toArray()) {
            changes << QStringList{change["change"].toString(), change["stop"].toString(),
                                   change["from"].toString(), change["to"].toString()}
                           .join('/');
        }
        return changes;
    }

private slots:
    void initTestCase() {
        place_.write("day.csv",
                     "id,name,x,y,reward,demand,close\ns,,0,0,0,0,\na,Mill,10,0,1,1,8:45\nb,,20,0,2,1,\nc,,-"
                     "10,0,4,1,\nd,,-20,0,8,1,\n");
        place_.write("fleet.csv",
                     "id,count,start,end,shift_start,shift_end,capacity\nlorry,2,s,s,8:00,10:00,4\n");
        place_.write("plan.json",
                     R"({"routes": [{"vehicle": "lorry", "vehicle_number": 2, "stops": ["s", "a", "b", "s"]},
                                                 {"vehicle": "lorry", "vehicle_number": 1, "stops": ["s", "c", "d", "s"]}]})");
    }

    void aLateVehicleHandsOverAndANewOrderGoesIn() {
        const std::string progress = "vehicle,stop,left\nlorry#2,a,8:15\nlorry#1,c,9:45\n";
        const QString order = "--now 8:20 --add id=e,x=25,y=0,reward=16 ";
        const Outcome outcome = replan(progress, order);
        LEEWAY_EXITS(outcome, 0);
        const QJsonValue result = outcome.json();
        QCOMPARE(result["served_reward"], 5);
        QCOMPARE(result["reward"], 26);
        QCOMPARE(result["expected_day_reward"], 31);
        QCOMPARE(result["carrying_on"]["late_probability"], 1);
        QCOMPARE(result["carrying_on"]["expected_day_reward"], 3);
        QCOMPARE(result["routes"][0]["stops"].toArray(), (QJsonArray{"c", "s"}));
        QCOMPARE(result["routes"][1]["vehicle"], "lorry");
        QCOMPARE(result["routes"][1]["vehicle_number"], 2);
        QCOMPARE(result["routes"][1]["arrivals"][0]["planned"], 500);
        QCOMPARE(changesOf(result), (QStringList{"added/e//lorry#2", "moved/d/lorry#1/lorry#2"}));
        QVERIFY(result["skipped"].toArray().isEmpty());
        QCOMPARE(changesOf(replan(progress, order + "--keep-vehicles").json()),
                 (QStringList{"added/e//lorry#2", "dropped/d/lorry#1/"}));
    }

    void aVehicleSentHomeIsFlaggedEverywhere() {
        const Outcome outcome = replan("vehicle,stop,left\nlorry#1,c,9:55\nlorry#2,a,9:00\n",
                                       "--output rest.csv --output rest.xlsx");
        LEEWAY_EXITS(outcome, 0);
        QCOMPARE(outcome.json()["sent_home"].toArray(), QJsonArray{"lorry#1"});
        QCOMPARE(outcome.json()["routes"][0]["sent_home"], true);
        QCOMPARE(outcome.json()["late_probability"], 0);
        // The mill had closed.
        QCOMPARE(outcome.json()["served_reward"], 4);
        QVERIFY(outcome.err.contains("late probability: vehicle lorry#1.") && outcome.err.contains("Mill"));
        QVERIFY(place_.read("rest.csv").contains("Sent straight home"));
        const QString text = place_.cli("solve" + day_ + "--plan plan.json --progress progress.csv").out;
        QVERIFY2(text.contains("SENT STRAIGHT HOME") && text.contains("Carrying on"), qPrintable(text));
    }

    void aProjectKeepsItsProgressAndFollowsItsLatestPlan() {
        LEEWAY_EXITS(place_.cli("evaluate" + day_ + "--plan plan.json --output day.leeway"), 0);
        place_.write("progress.csv", "vehicle,stop,left\nlorry#2,a,8:15\nlorry#1,c,9:45\n");
        const Outcome first = place_.cli(
            "solve day.leeway --progress progress.csv --add id=e,x=15,y=0,reward=3 --json --output "
            "noon.leeway");
        LEEWAY_EXITS(first, 0);
        QCOMPARE(changesOf(first.json()).size(), 2);
        QCOMPARE(changesOf(place_.cli("solve noon.leeway --json").json()), changesOf(first.json()));
        QCOMPARE(routesOf(place_.cli("evaluate noon.leeway --json").json()), routesOf(first.json()));
        const Outcome later = place_.cli("solve noon.leeway --progress progress.csv --json");
        QCOMPARE(later.json()["changes"], QJsonArray());
        const Outcome carryingOn = place_.cli("evaluate day.leeway --progress progress.csv --json");
        QCOMPARE(routesOf(carryingOn.json()), "c d s|a b s");
    }

    void tablesAreReadAsPeopleKeepThem() {
        for (const char* progress : {"Truck;Customer;Departed\nLorry 2;mill;8:15 am\n",
                                     "vehicle,stop,left\n2.0,a,2025-03-17 08:15:00\n",
                                     "vehicle,stop,left\nlorry#2,s,8:05\nlorry#2,a,495\nlorry#2,b,\n"}) {
            const Outcome outcome = replan(progress);
            LEEWAY_EXITS(outcome, 0);
            QCOMPARE(outcome.json()["routes"][1]["arrivals"][0]["planned"], 495);
            QCOMPARE(outcome.json()["routes"][1]["stops"][0], "a");
        }
    }

    void aNightShiftRunsPastMidnight() {
        place_.write("night.csv", "vehicle,stop,left\n1,a,23:50\n1,b,0:10\n");
        const Outcome outcome = place_.cli(
            "solve line.csv --vehicles 1 --depart 23:00 --deadline 300 --iterations 50 --progress night.csv "
            "--now 0:20 --json");
        LEEWAY_EXITS(outcome, 0);
        QCOMPARE(outcome.json()["routes"][0]["arrivals"][0]["planned"], 24 * 60 + 20);
    }

    void badProgressNamesItsLineAndCause() {
        for (const auto& [rows, message] : std::vector<std::pair<std::string, QString>>{
                 {"van,a,8:15\n", "progress.csv:2: .*no vehicle.*lorry#1"},
                 {"lorry,a,8:15\n", "progress.csv:2: .*several vehicles"},
                 {"lorry#1,z,8:15\n", "progress.csv:2: .*not the id"},
                 {"lorry#1,a,soon\n", "progress.csv:2: .*no time"},
                 {"lorry#1,a,9\n", "progress.csv:2: .*ambiguous"},
                 {"lorry#1,a,8:15\nlorry#2,a,8:20\n", "progress.csv:3: .*twice"},
                 {"lorry#1,a,8:35\nlorry#1,b,8:20\n", "progress.csv:3: .*earlier"},
                 {"lorry#1,a,8:15\nlorry#1,s,8:30\nlorry#1,b,9:00\n", "progress.csv:4: .*ended"}}) {
            const Outcome outcome = replan("vehicle,stop,left\n" + rows);
            LEEWAY_EXITS(outcome, 2);
            QVERIFY2(outcome.err.contains(QRegularExpression(message)), qPrintable(outcome.err));
        }
        QVERIFY(
            replan("vehicle,stop\nlorry#1,a\n").err.contains("progress.csv:1: a table of progress needs"));
        QVERIFY(replan("vehicle,stop,left\n", "--now 9").err.contains("--now"));
        LEEWAY_EXITS(place_.cli("solve" + day_ + "--keep-vehicles"), 2);
        LEEWAY_EXITS(replan("vehicle,stop,left\n", "--output progress.csv"), 2);
    }
};

LEEWAY_TEST(ReplanCommandTest);

}  // namespace leeway::test

#include "replan_test.moc"
