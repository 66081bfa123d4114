#include "tests/app/cli.h"

#include <QJsonDocument>

namespace leeway::test {

class SolveCommandTest : public QObject {
    Q_OBJECT

    Workplace place_;

    /// By default, only the route through a and b is in reach.
    [[nodiscard]] Outcome solveLine(const QString& options) const {
        return place_.cli("solve line.csv --vehicles 1 --deadline 50 --iterations 200 --json " + options);
    }

private slots:
    void aProjectsLocksAreKeptAndItsBaselineIsCompared() {
        LEEWAY_EXITS(
            place_.cli("solve line.csv --vehicles 2 --deadline 50 --iterations 200 --delay none --end none "
                       "--output free.leeway"),
            0);
        QJsonObject project = QJsonDocument::fromJson(place_.read("free.leeway").toUtf8()).object();
        QJsonObject instance = project.value("instance").toObject();
        instance["locks"] = QJsonArray{QJsonObject{
            {"vehicle", "1"}, {"vehicle_number", 2}, {"stops", QJsonArray{"c"}}, {"whole_route", false}}};
        project["instance"] = instance;
        project["baseline"] = project.value("plans").toArray().at(0);
        place_.write("locked.leeway", QJsonDocument(project).toJson().toStdString());
        const Outcome outcome = place_.cli("solve locked.leeway --remove a");
        LEEWAY_EXITS(outcome, 0);
        QVERIFY2(outcome.err.contains("The locks break a limit."), qPrintable(outcome.err));
        QVERIFY2(outcome.out.contains("Changes against it: 1\n  Stop c is added to vehicle 2."),
                 qPrintable(outcome.out));
    }

    void theBestPlanAndWhatItSkips() {
        const Outcome outcome = solveLine("--delay none --end none");
        LEEWAY_EXITS(outcome, 0);
        const QJsonValue plan = outcome.json();
        QCOMPARE(routesOf(plan), "s a b");
        QVERIFY(plan["format"] == 1 && plan["reward"] == 3 && plan["expected_reward"] == 3 &&
                plan["gamma"] == 30);
        QCOMPARE(plan["routes"][0]["arrivals"][2]["p90"], 20);
        QCOMPARE(routesOf(plan["elite"][0]), "s a b");
        QCOMPARE(plan["skipped"][0].toObject(), (QJsonObject{{"stop", "c"}, {"reason", "out_of_reach"}}));
        QVERIFY(outcome.err.isEmpty());
    }

    /// One leg of 20 with an exponential delay of mean 5: every figure has a closed form.
    void evaluateGivesTheFiguresOfAGivenPlan() {
        place_.write("plan.json", R"({"routes": [{"stops": ["s", "b"]}]})");
        const Outcome outcome = place_.cli(
            "evaluate line.csv --plan plan.json --vehicles 1 --deadline 0:25:00 --epsilon 5 --end none "
            "--delay gamma:shape=1,scale=5 --late-by 0,10 --fit-lateness --json");
        LEEWAY_EXITS(outcome, 0);
        const QJsonValue plan = outcome.json();
        LEEWAY_NEAR(plan["late_probability"].toDouble(), std::exp(-2), 1e-3);
        LEEWAY_NEAR(plan["expected_reward"].toDouble(), 2 - 2 * std::exp(-2), 2e-3);
        LEEWAY_NEAR(plan["late_by"][1]["probability"].toDouble(), std::exp(-3), 1e-3);
        LEEWAY_NEAR(plan["late_by"][1]["fitted_probability"].toDouble(), std::exp(-3), 0.01);
        LEEWAY_NEAR(plan["lateness_fit"]["late_probability"].toDouble(), std::exp(-2), 0.015);
        LEEWAY_NEAR(plan["finish"]["median"].toDouble(), 20 + 5 * std::log(2), 0.2);
        LEEWAY_NEAR(plan["routes"][0]["arrivals"][1]["p90"].toDouble(), 20 + 5 * std::log(10), 0.6);
        QVERIFY(outcome.err.contains("not below p"));
    }

    void aRunRepeatsByteForByte() {
        const QString command = "solve resources/examples/small.txt --iterations 300 --threads 2 --seed 7";
        const Outcome first = place_.cli(command);
        QVERIFY(first.out.contains("Expected reward") && first.out.contains("Vehicle 2") &&
                first.out.contains("99% by"));
        QCOMPARE(place_.cli(command).out, first.out);
    }

    void anEmptyPlanSaysWhy() {
        const Outcome outcome = solveLine("--deadline 21 --preset paper");
        LEEWAY_EXITS(outcome, 0);
        QVERIFY(outcome.json()["routes"] == QJsonArray() &&
                !outcome.json()["explanation"].toString().isEmpty());
        QCOMPARE(outcome.json()["skipped"][0]["reason"], "too_risky");
    }

    void requiredStopsThatCannotBeMetExitWithThree() {
        const Outcome outcome = solveLine("--require c --output routes.csv");
        LEEWAY_EXITS(outcome, 3);
        QVERIFY2(outcome.err.contains("cannot be met: c. This is certain"), qPrintable(outcome.err));
        QJsonObject unmet = outcome.json()["unmet"].toObject();
        QVERIFY(unmet.take("nearest").isObject());
        QCOMPARE(unmet, (QJsonObject{{"certain", true}, {"stops", QJsonArray{"c"}}}));
        QVERIFY(!exists(place_.path() / "routes.csv"));
    }

    void aSearchCutShortSaysSo() {
        const QString cut = "solve resources/examples/large.txt --iterations 20 --threads 1 --brief";
        QVERIFY(place_.cli(cut + " --json").json()["still_improving"].toBool());
        QVERIFY(place_.cli(cut).out.contains("still improving"));
        QCOMPARE(solveLine("--delay none").json()["still_improving"], false);
    }

    void stopsCanBeEdited() {
        const QString open = "--delay none --end none ";
        QCOMPARE(routesOf(solveLine(open + "--exclude a").json()), "s b");
        QCOMPARE(routesOf(solveLine(open + "--set id=c,x=30 --remove a").json()), "s b c");
        QCOMPARE(routesOf(solveLine(open + "--add id=d,x=-45,y=0,reward=9").json()), "s d");
        QCOMPARE(routesOf(solveLine(open + "--add id=d,x=-45,y=0,reward=9 --require a,b").json()), "s a b");
    }

    void theSimheuristicShowsItsSimulation() {
        const QJsonValue plan = place_
                                    .cli(
                                        "solve resources/examples/small.txt --method simheuristic "
                                        "--iterations 40 --short-runs 50 "
                                        "--long-runs 2000 --alpha 0.6 --geometric 0.2 --elite 2 --json")
                                    .json();
        QCOMPARE(plan["simulated"]["runs"], 2000);
        LEEWAY_NEAR(plan["simulated"]["late_probability"].toDouble(), plan["late_probability"].toDouble(),
                    0.03);
        QVERIFY(plan["elite"].toArray().size() <= 2 && !plan["gamma_trials"].toArray().isEmpty());
    }
};

LEEWAY_TEST(SolveCommandTest);

}  // namespace leeway::test

#include "solve_test.moc"
