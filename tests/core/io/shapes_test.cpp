#include <leeway/internal/importing.h>

#include "tests/core/io/reading.h"

namespace leeway::test {

class ShapesTest : public QObject {
    Q_OBJECT

    using Times = std::vector<double>;

    static Times timesIn(const std::string& matrix) {
        return *io::readProject(io::Text("file", "id\nd\na\nb\n"), {.vehicles = 1, .deadline = 9},
                                {.matrix = io::Text("matrix", matrix)})
                    .project.instance.matrix;
    }

    OpenedProject open(const std::string& bytes, const ImportOptions& options) {
        return openProject(scratch_.write("file", bytes), options);
    }

    static std::string vroom(const std::string& vehicle, const std::string& job) {
        return R"({"vehicles": [{"id": 7, )" + vehicle +
               R"(}], "jobs": [{"id": 1, "location": [0, 1]}, {"id": 2, )" + job + "}]}";
    }

    Scratch scratch_;

private slots:
    void matricesComeInManyShapes() {
        const Times square{0, 1, 2, 3, 0, 4, 5, 6, 0};
        QCOMPARE(timesIn("from,to,minutes\nb,a,6\nd,a,1\nd,b,2\na,d,3\na,b,4\nb,d,5\nz,d,8\n"), square);
        QCOMPARE(timesIn("Minutes\n,d,a,b,Total\nd,0,1,2,3\na,3,0,4,7\nb,5,6,0,11\nTotal,8,7,6,21\nIn May\n"),
                 square);
        QCOMPARE(timesIn(R"({"durations": [[0, 60, 120], [180, 0, 240], [300, 360, 0]]})"), square);
        const Times symmetric{0, 1, 2, 1, 0, 4, 2, 4, 0};
        QCOMPARE(timesIn(",d,a,b\nd,0\na,1,0\nb,2,4,0\n"), symmetric);
        QCOMPARE(timesIn(",d,a,b\nd,,1,2\na,,,4\nb,,,\n"), symmetric);
        QCOMPARE(timesIn("0\n1,0\n2,4,0\n"), symmetric);
        QCOMPARE(timesIn("origin;destination;time\nd;a;1\nb;d;2\na;b;4\n"), symmetric);
        QCOMPARE(timesIn(",d,a,b\nd,0,1,null\na,1,0,N/A\nb,NaN,4,0\n"),
                 (Times{0, 1, closed, 1, 0, closed, closed, 4, 0}));
        LEEWAY_REFUSED(timesIn("from,to,time\nd,a,1\nd,a,2\n"), "3: .*differs from");
        LEEWAY_REFUSED(timesIn("from,to,time\nd,a,1\n"), "0: .*no leg between the stop \"b\"");
        LEEWAY_REFUSED(timesIn(R"({"durations": [[0, 1], [1, 0]]})"), ".*2 entries, but there are 3 stops");
    }

    void aMisspeltLegIsNamed() {
        const OpenedProject opened =
            io::readProject(io::Text("file", "id\nd\na\n"), {.vehicles = 1, .deadline = 9},
                            {.matrix = io::Text("matrix", "from,to,time\nd,a,1\na,D,2\n")});
        QVERIFY(mentions(opened.notices, "first \"D\" on line 3"));
    }

    void oneCellHoldsAPosition() {
        for (const char* table : {"id;coordinates\na;59.5, -10.25", "id;gps\na;59.5,-10.25",
                                  "id;lon_lat\na;-10.25 59.5", "id;WKT\na;POINT Z (-10.25 59.5 3)",
                                  "id;location\na;(59.5° N, 10.25° W)", "id\tKoordinaten\na\t59,5; -10,25"}) {
            QVERIFY2(stopsIn(table)[0].position == (Point{-10.25, 59.5}), table);
        }
        QCOMPARE(stopsIn("id;coordinates\na;127.5,37.25")[0].position, (Point{127.5, 37.25}));
        QCOMPARE(stopsIn("id,x,y,position\na,1,2,3")[0].position, (Point{1, 2}));
        LEEWAY_REFUSED(stopsIn("id;gps\na;1.5, 2\nb;1.5, 3\nc;Oslo"), "4: .*is no position");
    }

    void rowsWithoutCoordinatesAreListed() {
        const std::string table = "id,lat,lon\nd,1,2\na,,\nb,1,3\nc,1,\n";
        LEEWAY_REFUSED(stopsIn(table), R"re(3: .*2 in all: 3 \("a"\), 5 \("c"\).*--skip-bad-rows)re");
        const OpenedProject opened = tableIn(table, {.skipBadRows = true});
        QCOMPARE(opened.project.instance.stops.size(), 2U);
        QVERIFY(mentions(opened.notices, "left out, 2 in all"));
    }

    void otherTablesAddDepotsAndColumns() {
        ImportOptions options{.vehicles = 1, .deadline = 60};
        options.depots = scratch_.write("depots", "y;x;name;opens\n8;9;Yard;7:00\n");
        options.joins = {scratch_.write("more", "id,reward\nz,x\nb,5\na,4\n").string()};
        const std::string stops = "id,x,y\na,1,2\nb,3,4\n";
        const Instance instance = open(stops, options).project.instance;
        QCOMPARE(instance.stops[instance.start],
                 (Stop{.id = "Yard", .name = "Yard", .position = {9, 8}, .open = 420}));
        QCOMPARE(instance.stops.at(2).reward, 5.0);
        scratch_.write("more", "id,reward\nz,1\nz,1\na,4\nb,many\n");
        LEEWAY_REFUSED(open(stops, options), "5: \"many\"");
        scratch_.write("more", "id,reward\nz,1\n");
        LEEWAY_REFUSED(open(stops, options), "0: no row has the id of any stop");
    }

    void readsGeoJsonPoints() {
        const auto with = [&](const std::string& geometry) {
            return open(R"({"type": "FeatureCollection", "features": [
                {"id": "d", "geometry": {"type": "Point", "coordinates": [10.5, 59.25, 3]}, "properties": {"lat": 1}},
                {"id": 4, "properties": {"reward": 1.125, "name": "Mill"}, "geometry": )" +
                            geometry + "}]}",
                        {.vehicles = 1, .deadline = 60, .speed = 30});
        };
        const OpenedProject opened = with(R"({"type": "Point", "coordinates": [11, 60]})");
        QCOMPARE(opened.format, FileFormat::GeoJson);
        QCOMPARE(opened.project.instance.stops[0].position, (Point{10.5, 59.25}));
        QCOMPARE(opened.project.instance.stops[1], (Stop{"4", "Mill", {11, 60}, 1.125}));
        LEEWAY_REFUSED(with("null"), "0: in feature 2, .*--skip-bad-rows");
        LEEWAY_REFUSED(with(R"({"type": "Polygon"})"), R"(0: .*features\[1\].*must be a Point)");
    }

    void readsVroomProblems() {
        const OpenedProject opened = open(
            vroom(R"("start": [0, 0], "capacity": [4, 2], "skills": [3], "time_window": [72000, 100800])",
                  R"("location": [2, 1], "priority": 50, "service": 90, "delivery": [1, 2], "skills": [3],
                     "time_windows": [[3600, 7200]])"),
            {.speed = 60});
        const Instance& instance = opened.project.instance;
        QCOMPARE(instance.fleet, (std::vector<VehicleType>{{"7", 1, 0, {}, 1200, 1680, {4, 2}, {"3"}}}));
        QCOMPARE(instance.stops.at(2), (Stop{.id = "2",
                                             .position = {2, 1},
                                             .reward = 50,
                                             .service = 1.5,
                                             .open = 60,
                                             .close = 120,
                                             .demand = {1, 2},
                                             .skills = {"3"}}));
        QCOMPARE(instance.stops[1].reward, 0.1);
        QVERIFY(mentions(opened.notices, "priority 0"));

        const auto solution = scratch_.write("solution", R"({"code": 0, "routes": [{"vehicle": 7, "steps":
            [{"type": "start"}, {"type": "job", "id": 2}, {"type": "job", "job": 1}, {"type": "end"}]}]})");
        QCOMPARE(io::openRoutes(solution, instance).at(0).stops, (Path{0, 2, 1}));
    }

    void readsVroomMatricesAndFreeStarts() {
        const Instance instance = open(R"({"vehicles": [{"id": 1, "end_index": 1, "profile": "bike"}],
            "jobs": [{"id": 5, "location_index": 0}, {"id": 6, "location_index": 0}],
            "matrices": {"bike": {"durations": [[0, 120], [180, 0]]}}})",
                                       {.deadline = 30})
                                      .project.instance;
        QCOMPARE(instance.stops[instance.fleet[0].start].id, "anywhere");
        QCOMPARE(*instance.matrix, (Times{0, 0, 0, 0, 0, 0, 3, 3, 0, 2, 0, 0, 0, 2, 0, 0}));
    }

    void namesWhatVroomHasAndLeewayLacks() {
        const auto with = [&](const std::string& vehicle, const std::string& job) {
            return open(vroom(R"("start": [0, 0])" + vehicle, R"("location": [1, 1])" + job), {});
        };
        LEEWAY_REFUSED(with(R"(, "breaks": [{"id": 1}], "max_distance": 9)", ""),
                       R"(0: .*breaks \(vehicle 7\), max_distance)");
        LEEWAY_REFUSED(with("", R"(, "time_windows": [[0, 1], [5, 6]])"),
                       R"(0: .*several time windows for a job \(job 2)");
        LEEWAY_REFUSED(with("", R"(, "pickup": [1], "delivery": [1])"), "0: .*pickups mixed with deliveries");
        LEEWAY_REFUSED(with("", R"(, "service": -1)"), R"(0: .*jobs\[1\].service)");
        LEEWAY_REFUSED(with("", ""), "0: .*needs --deadline and --speed");
    }
};

LEEWAY_TEST(ShapesTest);

}  // namespace leeway::test

#include "shapes_test.moc"
