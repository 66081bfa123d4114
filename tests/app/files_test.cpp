#include <leeway/files.h>

#include "tests/app/cli.h"

namespace leeway::test {

class CommandFilesTest : public QObject {
    Q_OBJECT

    Workplace place_;

    [[nodiscard]] Project saved(const QString& arguments) const {
        const Outcome outcome = place_.cli("inspect --output saved.leeway " + arguments);
        return outcome.exitCode == 0 ? openProject(place_.path() / "saved.leeway").project : Project();
    }

private slots:
    void eachEndingPicksItsFormat() {
        const Outcome solved = place_.cli(
            "solve resources/examples/harbour-stops.csv --vehicles 3 --deadline 2h --speed 25 "
            "--iterations 200 --json --output p.json --output p.CSV --output p.geojson --output p.leeway");
        LEEWAY_EXITS(solved, 0);
        QCOMPARE(place_.read("p.json"), solved.out);
        QVERIFY(place_.read("p.CSV").contains("H07,Tidewater Clinic,"));
        QVERIFY(place_.read("p.geojson").contains("LineString"));
        for (const char* command : {"evaluate p.leeway --json", "evaluate p.leeway --plan p.json --json"}) {
            const QJsonValue again = place_.cli(command).json();
            QCOMPARE(routesOf(again), routesOf(solved.json()));
            LEEWAY_NEAR(again["expected_reward"].toDouble(), solved.json()["expected_reward"].toDouble(),
                        1e-3);
        }
    }

    void everyOptionReachesItsSetting() {
        const Settings settings =
            saved(
                "resources/examples/small.txt --p 0.2 --epsilon 3 --gamma 4 --delay lognormal:mu=0,sigma=0.5 "
                "--correlation 0.6 --zones 3 --method simheuristic --learning off --short-runs 11 "
                "--long-runs 12 --alpha 0.3 --geometric 0.25 --elite 010 --time 2 --iterations 9 --seed 8 "
                "--threads 1")
                .settings;
        const DelayModel delay{DelayLaw{Family::Lognormal, 0, 0.5}, DelayMode::PerLeg, {}, 0.6, 3};
        QVERIFY(
            settings ==
            (Settings{0.2, 3, 4, delay, Method::Simheuristic, {11, 12, 0.3, 0.25}, false, 10, 2, 9, 8, 1}));

        // What is not given stays as saved.
        Settings expected = settings;
        expected.gamma.reset();
        expected.seconds.reset();
        expected.iterations = 5;
        QVERIFY(saved("saved.leeway --gamma auto --iterations 5").settings == expected);
    }

    void thePapersPreset() {
        const Settings settings = saved("resources/examples/small.txt --preset paper").settings;
        QVERIFY(settings.p == 0.4 &&
                settings.delay == (DelayModel{DelayLaw{Family::Weibull, 5, 5}, DelayMode::PerLeg}));
    }

    void aHistoryBecomesTheDelaysAndStaysInTheProject() {
        const Project project =
            saved("resources/examples/small.txt --delay history:resources/examples/harbour-history.csv");
        QVERIFY(project.history && project.history->rows.size() == 400);
        QVERIFY(project.settings.delay.law->family == Family::Gamma &&
                project.settings.delay.mode == DelayMode::Proportional);
        QVERIFY(saved("saved.leeway --family empirical").settings.delay.law->family == Family::Empirical);
    }

    void removingAStopShrinksTheMatrix() {
        place_.write("times.csv", "0,1,2,3\n4,0,5,6\n7,8,0,9\n10,11,12,0\n");
        const Instance instance =
            saved("line.csv --vehicles 1 --deadline 9 --matrix times.csv --end c --remove a").instance;
        QVERIFY(instance.matrix && *instance.matrix == (std::vector<double>{0, 2, 3, 7, 0, 9, 10, 12, 0}));
        QVERIFY(instance.end == 2);
    }

    void inspectShowsWhatWasRead() {
        const QString options = " --vehicles 3 --deadline 120 --speed 25";
        const Outcome outcome =
            place_.cli("inspect resources/examples/harbour-stops.csv --json --output copy.csv" + options);
        const QJsonValue json = outcome.json();
        QVERIFY(json["points"] == 41 && json["start"] == "depot" && json["end"] == "depot" &&
                json["vehicles"] == 3);
        QCOMPARE(place_.cli("inspect copy.csv --json" + options).json()["stops"], json["stops"]);
        QVERIFY(place_.cli("inspect copy.csv --stops" + options).out.contains("Foghorn Café"));
    }

    void everyExampleOpens() {
        for (const auto& [file, points] :
             {std::pair{"small.txt", 22}, {"town.txt", 102}, {"large.txt", 2002}, {"harbour.leeway", 41}}) {
            QCOMPARE(place_.cli(QString("inspect --json resources/examples/") + file).json()["points"],
                     points);
        }
    }
};

LEEWAY_TEST(CommandFilesTest);

}  // namespace leeway::test

#include "files_test.moc"
