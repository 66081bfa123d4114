#include <leeway/internal/stop_columns.h>
#include <leeway/internal/writers.h>

#include "core/model/travel_times.h"
#include "tests/core/io/reading.h"

namespace leeway::test {

/// Input that would give a wrong figure without a word, if it were taken at its face value.
class MisreadsTest : public QObject {
    Q_OBJECT

    static OpenedProject withMatrix(const std::string& matrix, ImportOptions options = {},
                                    const std::string& stops = "id,reward\nq,0\nm,5\nd,8\n") {
        options.vehicles = 1;
        options.deadline = 100;
        io::Source times = io::Text("matrix", matrix);
        times.decimalMark = options.decimalMark;
        return io::readProject(io::Text("stops", stops), options, {.matrix = times});
    }

    static double leg(const OpenedProject& opened, int from, int to) {
        return model::TravelTimes(opened.project.instance)(from, to);
    }

    static bool warns(const OpenedProject& opened, std::string_view text = "") {
        return std::ranges::any_of(opened.notices, [&](const std::string& notice) {
            return notice.starts_with(warningPrefix) && notice.find(text) != std::string::npos;
        });
    }

private slots:
    void aPointAmongWholeNumbersIsQueried() {
        const std::string matrix = "id,q,m,d\nq,0,2.400,870\nm,2.400,0,510\nd,870,510,0\n";
        QVERIFY(warns(withMatrix(matrix), "--decimal-mark"));
        QCOMPARE(leg(withMatrix(matrix, {.decimalMark = ','}), 0, 1), 2400);
        QCOMPARE(leg(withMatrix(matrix, {.decimalMark = '.'}), 0, 1), 2.4);
        QVERIFY(!warns(withMatrix(matrix, {.decimalMark = '.'})));
        QVERIFY(warns(tableIn("lat,lon,reward\n50.5,8.25,870\n50.75,8.5,2.400\n"), "\"2.400\" on line 3"));
        QVERIFY(!warns(tableIn("lat,lon,reward\n50.5,8.25,3\n50.75,8.5,2.125\n")));
    }

    void aCurrencyHidesNothing() {
        for (const char* table : {"x;y;reward\n0;0;0 €\n1;0;2.400 €\n2;0;870,25 €\n3;0;- €\n",
                                  "x,y,reward\n0,0,$0\n1,0,\" $2,400 \"\n2,0,$870.25\n3,0, $ -   \n"}) {
            const auto stops = stopsIn(table);
            QVERIFY2(stops[1].reward == 2400 && stops[2].reward == 870.25 && stops[3].reward == 0, table);
        }
    }

    void serviceIsBroughtToTheUnitOfTheMatrix() {
        const auto opened = [](const std::string& corner, const ImportOptions& options = {}) {
            return withMatrix(corner + ",q,m\nq,0,120\nm,180,0\n", options, "id,service (h)\nq,0\nm,0.75\n");
        };
        QCOMPARE(opened("minutes").project.instance.stops[1].service, 45);
        QCOMPARE(opened("time (s)").project.instance.stops[1].service, 2700);
        QVERIFY(warns(opened("id"), "--matrix-unit"));
        QCOMPARE(leg(opened("id", {.matrixUnit = "s"}), 0, 1), 2);
        QVERIFY(warns(opened("km"), "--speed"));
        QCOMPARE(leg(opened("km", {.speed = 80}), 0, 1), 90);
        QCOMPARE(leg(opened("seconds", {.depart = "8:00"}), 1, 0), 3);
    }

    void degreesAndMetresAreNoTravelTimes() {
        const std::string degrees = "id,X,Y\nq,8.5417,47.3769\nm,8.5417,47.4769\n";
        // A tenth of a degree of latitude is 11.12 km, at 30 km/h.
        LEEWAY_NEAR(leg(tableIn(degrees), 0, 1), 22.24, 0.01);
        QVERIFY(warns(projectIn(degrees, {.vehicles = 1, .deadline = 9}), "look like degrees"));
        const std::string metres = "id,easting (m),northing (m)\nq,465000,5247000\nm,471000,5255000\n";
        LEEWAY_NEAR(leg(tableIn(metres), 0, 1), 20, 1e-9);
        QVERIFY(warns(projectIn(metres, {.vehicles = 1, .deadline = 9}), "--speed"));
        LEEWAY_NEAR(leg(tableIn("x,y\n0,0\n3,4\n", {.xyUnit = "km"}), 0, 1), 10, 1e-9);
    }

    void aZeroMayBeAMissingRoad() {
        const std::string matrix = "id,q,m,d\nq,0,7,0\nm,7,0,4\nd,0,4,0\n";
        QVERIFY(warns(withMatrix(matrix), "--zero-closes"));
        QCOMPARE(leg(withMatrix(matrix, {.zeroCloses = true}), 2, 0), closed);
        const std::string onePlace = "id,q,m,d\nq,0,7,7\nm,7,0,0\nd,7,0,0\n";
        QVERIFY(!warns(withMatrix(onePlace)));
    }

    void aMatrixRowMayLackItsLastEmptyCells() {
        const OpenedProject opened = withMatrix("id,q,m,d\nq,0,7\nm,7,0,4\nd,5,4\n");
        QVERIFY(leg(opened, 0, 2) == closed && leg(opened, 2, 1) == 4);
    }

    void aColumnOfPhrasesSaysWhatToVisit() {
        const Instance instance = tableIn(
                                      "id,x,y,Must be visited?,Service time\na,1,0,Must be "
                                      "visited,0:10\nb,2,0,May be visited,1:05\n"
                                      "c,3,0,Don't visit,0:00\nq,0,0,Starting location,0:00\n")
                                      .project.instance;
        QVERIFY(instance.start == 3 && instance.stops[0].required && !instance.stops[1].required &&
                instance.stops[2].excluded);
        QVERIFY(instance.stops[0].service == 10 && instance.stops[1].service == 65);
    }

    void aRuleThatThePlanIgnoresIsAWarning() {
        QVERIFY(warns(tableIn("x,y,demand\n0,0,0\n1,1,5\n"), "ignores those demands"));
        QVERIFY(warns(tableIn("x,y,Lunch break\n0,0,\n1,1,12:00\n"), "ignores \"Lunch break\""));
        QVERIFY(warns(tableIn("x,y,skills\n0,0,\n1,1,cold\n"), "every skill"));
        QVERIFY(!warns(tableIn("x,y,phone\n0,0,\n1,1,555\n")));
    }

    void theEncodingIsDecidedForTheWholeFile() {
        const auto first = [](const std::string& names) { return stopsIn("x,y,name\n0,0," + names)[0].name; };
        QVERIFY(first("REN\xC9\x92S\n") == "RENÉ’S");
        QVERIFY(first("\x93"
                      "CAF\xC9\x94\n1,1,Th\xE9\n") == "“CAFÉ”");
        QVERIFY(first("caf\xE9\xA0\xBB\n1,1,Th\xE9\n") == "café\u00A0»");
        for (const std::string name : {"BUCUREȘTI", "București", "Gəncə", "В1", "Hǒu", "Café", "港"}) {
            QVERIFY2(first(name + "\n") == name, name.c_str());
        }
        QVERIFY(first("Café\n1,1,Th\xE9\n") == "Café");
    }

    void textThatIsGuardedAgainstFormulasReadsBack() {
        for (const std::string name :
             {"=SUM(A1)", "-north", "+44 20", "@home, rear", "'=quoted", "''-", "'t Hoekje", "-5", "'-5"}) {
            io::CsvWriter csv({"name", "x", "y"});
            csv.text(name).number(0).number(0).endRow();
            QVERIFY2(stopsIn(csv.str())[0].name == name, name.c_str());
        }
    }
};

LEEWAY_TEST(MisreadsTest);

}  // namespace leeway::test

#include "misreads_test.moc"
