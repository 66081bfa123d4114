#include "tests/core/io/reading.h"

#include <QProcess>
#include <QScopeGuard>

#include <clocale>

namespace leeway::test {

class FieldFilesTest : public QObject {
    Q_OBJECT

    static std::filesystem::path input(const char* name) { return *dataDir() / "inputs" / name; }

    static Instance instanceAt(const std::filesystem::path& file, const ImportOptions& options = {}) {
        Instance instance = openProject(file, options).project.instance;
        instance.name.clear();
        return instance;
    }

    static void checkBenchmarks() {
        const auto chao = *dataDir() / "instances" / "chao";
        QVERIFY(instanceAt(input("chao_tab_lf_p4.2.a.txt")) == instanceAt(chao / "p4.2.a.txt"));
        QVERIFY(instanceAt(input("chao_tab_crlf_p1.2.r.txt")) == instanceAt(chao / "p1.2.r.txt"));
        const Instance bare = instanceAt(input("chao_bare_header_TOP1.txt"));
        QVERIFY(bare.stops.size() == 32 && bare.vehicles == 2 && bare.deadline == 40 &&
                bare.stops[0].position.x == 10.5);
        const Instance first = instanceAt(input("op_tsiligirides_1_budget_40.txt"));
        QVERIFY(first.deadline == 40 && first.vehicles == 1 && first.end == 1);
        const Instance diamond = instanceAt(input("op_chao_set_64_1_15.txt"));
        QVERIFY(diamond.deadline == 15 && diamond.stops.size() == 64 && diamond.end == 1);
        QCOMPARE(instanceAt(input("multisource_g123_2_c.txt")).fleet.size(), 3);
        const Instance solomon = instanceAt(input("toptw_solomon_c101.txt"));
        QVERIFY(solomon.deadline == 1236 && solomon.stops[1].open == 912 && solomon.stops[1].close == 967);
    }

    static void checkTables() {
        const Instance sights =
            instanceAt(input("latlon_score_melbourne_poi.csv"), {.vehicles = 1, .deadline = 60, .speed = 5});
        QCOMPARE(sights.stops.size(), 88);
        QVERIFY(sights.stops[1] == (Stop{"1", "Docklands", {144.946, -37.817}, 39}));

        const OpenedProject schools =
            openProject(input("latlon_maceio_schools.csv"),
                        {.vehicles = 1, .deadline = 60, .matrix = input("matrix_maceio_minutes.csv")});
        const Instance& sites = schools.project.instance;
        QVERIFY(sites.stops.size() == 105 && sites.stops[1].reward == 1 &&
                mentions(schools.notices, "worth 1"));
        QCOMPARE((*sites.matrix)[105 + 2], 8.75);

        const auto rows = openHistory(input("delays_commute_travel_times.csv"),
                                      {{"actual", "TotalTime"}, {"planned", "MovingTime"}})
                              .history.rows;
        QVERIFY(rows.size() == 205 && rows[0].low == 3 && rows[0].high == 3 && rows[0].planned == 36.3);
        QCOMPARE(std::ranges::count(rows, 0.0, &Observation::high), 1);
    }

private slots:
    void eachGivesItsKnownResult() {
        checkBenchmarks();
        checkTables();
    }

    void alsoUnderAGermanLocale() {
        const Scratch locales;
        const QString folder = QString::fromStdString(locales.path().string());
        if (QProcess::execute("localedef", {"-i", "de_DE", "-f", "ISO-8859-1", folder + "/de_DE"}) != 0) {
            QSKIP("localedef cannot build a German locale");
        }
        qputenv("LOCPATH", folder.toUtf8());
        const auto restore = qScopeGuard([] {
            std::setlocale(LC_ALL, "C");
            qunsetenv("LOCPATH");
        });
        QVERIFY(std::setlocale(LC_ALL, "de_DE") != nullptr);
        QCOMPARE(*std::localeconv()->decimal_point, ',');
        checkBenchmarks();
        checkTables();
    }

    void everyBenchmarkInstanceOpens() {
        int files = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(*dataDir() / "instances")) {
            if (entry.is_regular_file()) {
                QVERIFY2(instanceAt(entry.path()).stops.size() > 20, entry.path().string().c_str());
                ++files;
            }
        }
        QVERIFY(files > 0);
    }

    void everyDayOpens() {
        for (const auto& [folder, format] :
             {std::pair{"toptw", FileFormat::Toptw}, {"mstop", FileFormat::MultiStart}}) {
            int files = 0;
            for (const auto& entry : std::filesystem::directory_iterator(*dataDir() / "days" / folder)) {
                QVERIFY2(openProject(entry.path()).format == format, entry.path().string().c_str());
                ++files;
            }
            QVERIFY(files > 0);
        }
        const auto deliveries = *dataDir() / "days" / "deliveries";
        const Instance day =
            instanceAt(deliveries / "day100_stops.csv", {.fleet = deliveries / "day100_fleet.csv"});
        QVERIFY(day.fleet.at(2) == (VehicleType{"afternoon", 1, 2, {}, 740, 1020, {90}}));
    }
};

LEEWAY_DATA_TEST(FieldFilesTest);

}  // namespace leeway::test

#include "field_files_test.moc"
