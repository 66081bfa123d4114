#include "core/model/travel_times.h"
#include "tests/core/io/reading.h"

namespace leeway::test {

class BenchmarkFormatsTest : public QObject {
    Q_OBJECT

    static std::string oplib(const std::string& type, const std::string& body) {
        return "NAME : t\nDIMENSION : 3\nCOST_LIMIT : 50\nEDGE_WEIGHT_TYPE : " + type + "\n" + body +
               "NODE_SCORE_SECTION\n1 2\n2 4\n3 6\nDEPOT_SECTION\n2\n-1\nEOF\n";
    }

    static double firstLeg(const std::string& type, const std::string& second) {
        return model::TravelTimes(
            projectIn(oplib(type, "NODE_COORD_SECTION\n1 0 0\n2 " + second + "\n3 1 1\n")).project.instance)(
            0, 1);
    }

private slots:
    void chaoRunsFromTheFirstRowToTheLast() {
        const OpenedProject opened = projectIn("n 3\nm 2\ntmax 7,5\n0 0 9\n1,5 2 10\n4 0 9\n");
        const Instance& instance = opened.project.instance;
        QVERIFY(opened.format == FileFormat::Chao && instance.vehicles == 2 && instance.deadline == 7.5);
        QVERIFY(instance.start == 0 && instance.end == 2 &&
                instance.stops[0].reward + instance.stops[2].reward == 0);
        QVERIFY(instance.stops[1] == (Stop{.id = "1", .position = {1.5, 2}, .reward = 10}));
    }

    void tsiligiridesEndsAtTheSecondRow() {
        const OpenedProject opened = projectIn("40 1\n0 0 0\n1 1 3\n2 2 5\n", {.vehicles = 4});
        const Instance& instance = opened.project.instance;
        QVERIFY(opened.format == FileFormat::Tsiligirides && instance.deadline == 40 &&
                instance.vehicles == 4);
        QVERIFY(instance.end == 1 && instance.stops[1].reward == 0 && instance.stops[2].reward == 5);
    }

    void oplibRoundsByItsType() {
        QCOMPARE(firstLeg("EUC_2D", "3 4.5"), 5);
        QCOMPARE(firstLeg("CEIL_2D", "3 4.5"), 6);
        QCOMPARE(firstLeg("ATT", "30 40"), 16);
        // 1.30 is a degree and a half: 166.98 km along a meridian, which the rule takes to 167.
        QCOMPARE(firstLeg("GEO", "1.30 0"), 167);
    }

    void oplibKeepsTheDepotsScoreAndReadsEachTriangle() {
        for (const auto& [format, weights] : {std::pair{"FULL_MATRIX", "0 3 4\n3 0 5 4 5 0"},
                                              {"UPPER_ROW", "3 4 5"},
                                              {"LOWER_ROW", "3\n4 5"},
                                              {"UPPER_DIAG_ROW", "0 3 4 0 5 0"},
                                              {"LOWER_DIAG_ROW", "0 3 0 4 5 0"},
                                              {"LOWER_DIAG_COL", "0 3 4 0 5 0"}}) {
            const Instance instance =
                projectIn(oplib("EXPLICIT", std::string("EDGE_WEIGHT_FORMAT: ") + format +
                                                "\nEDGE_WEIGHT_SECTION\n" + weights + "\n"))
                    .project.instance;
            QVERIFY2(*instance.matrix == (std::vector<double>{0, 3, 4, 3, 0, 5, 4, 5, 0}), format);
            QVERIFY(instance.start == 1 && instance.end == 1 && instance.stops[1].id == "2" &&
                    instance.stops[1].reward == 4);
        }
    }

    void faultsGetTheirLineAndCause() {
        LEEWAY_REFUSED(projectIn("n 3\nm 1\ntmax 5\n0 0 0\n"), "4: .*cut short.*3 points");
        LEEWAY_REFUSED(projectIn("n 3\nm 1\n"), "2: .*cut short");
        LEEWAY_REFUSED(projectIn("n 2\nm 1\ntmax 5\n0 0 0\n1 1"), "5: expected x, y and reward");
        LEEWAY_REFUSED(projectIn("n 2\nm 1\ntmax 5\n0 0 0\n1 1 0\n2 2 0\n"), "6: .*more points");
        LEEWAY_REFUSED(projectIn("n 2\nm 1\ntmax 5\n0 zero 0\n1 1 0\n"), "4: y must be a number");
        LEEWAY_REFUSED(projectIn("n many\nm 1\ntmax 5\n0 0 0\n1 1 0\n"),
                       "1: the number of points must be a number");
        LEEWAY_REFUSED(projectIn("n 2\nm 0\ntmax 5\n"), "2: the number of vehicles");
        LEEWAY_REFUSED(projectIn("n 2\nm 1\ntmax -5\n"), "3: the deadline must not be negative");
        LEEWAY_REFUSED(projectIn("n 2\nm 2\ntmax 5\n0 0 0 1 2\n"), "4: .*cut short");
        LEEWAY_REFUSED(projectIn("4 2 1 1\n0 200\n0 4 5 0 0 0 0 0 99\n"), "3: .*cut short");
        LEEWAY_REFUSED(projectIn(oplib("EUC_3D", "")), "4: .*not supported");
        LEEWAY_REFUSED(projectIn(oplib("EUC_2D", "")), "0: NODE_COORD_SECTION is missing");
        LEEWAY_REFUSED(projectIn(oplib("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n1 0 0\n")),
                       "7: node 1 is listed twice");
        LEEWAY_REFUSED(projectIn("DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n"), "3: .*cut short");
    }
};

LEEWAY_TEST(BenchmarkFormatsTest);

}  // namespace leeway::test

#include "benchmark_formats_test.moc"
