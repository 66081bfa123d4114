#include <leeway/internal/importing.h>

#include "tests/core/io/reading.h"

namespace leeway::test {

class StopTableTest : public QObject {
    Q_OBJECT

    static std::string missingFrom(const std::string& bytes, const ImportOptions& options) {
        try {
            projectIn(bytes, options);
        } catch (const io::MissingOptions& error) {
            return error.cause().substr(error.cause().find("--"));
        }
        return {};
    }

private slots:
    void everyRoleIsReadUnderItsSynonyms() {
        const Instance instance =
            tableIn(
                "Region,Must visit,Type,Service (s),Score,LNG,Latitude,Stop Name,Stop ID,Skip\n"
                ",,Start,,0,10,50,Quay,q,\n"
                "north,Yes,,90,€2.5,10.5 W,50.25°,\"Mill, \"\"old\"\"\nside\",m,\n"
                ",no,,0:05:30,4,190,-3,\"Big\" Dune,d,x\n"
                ",,end,,0,11,51,Yard,y,\n")
                .project.instance;
        QVERIFY(instance.stops[1] ==
                (Stop{"m", "Mill, \"old\"\nside", {-10.5, 50.25}, 2.5, 1.5, true, false, "north"}));
        QVERIFY(instance.stops[2] == (Stop{"d", "\"Big\" Dune", {-170, -3}, 4, 5.5, false, true, ""}));
        QVERIFY(instance.start == 0 && instance.end == 3);
        QVERIFY(instance.metric == Metric::GreatCircle && instance.coordinates == Coordinates::LatLon);
    }

    void assumptionsGetNotices() {
        const OpenedProject bare = tableIn("x,y,colour\n0,0,red\n1,1,blue\n");
        QVERIFY(bare.project.instance.end == 0 && bare.project.instance.stops[1].reward == 1);
        QVERIFY(bare.project.instance.stops[1].id == "2");
        QVERIFY(mentions(bare.notices, "is the start and the end") && mentions(bare.notices, "worth 1"));
        QVERIFY(mentions(bare.notices, "colour") && !mentions(bare.notices, "not count"));

        const OpenedProject paid = tableIn("id,x,y,reward,service\na,0,0,5,2\nb,1,1,,0\n");
        QVERIFY(paid.project.instance.stops[0] == Stop{.id = "a"});
        QVERIFY(mentions(paid.notices, "reward and service time do not count") &&
                mentions(paid.notices, "line 3"));
    }

    void optionsChooseTheStartAndTheEnd() {
        const std::string table = "name,x,y,reward\na,0,0,5\nb,1,1,6\nc,2,2,7\n";
        const Instance round = tableIn(table, {.start = "b"}).project.instance;
        QVERIFY(round.start == 1 && round.end == 1 && round.stops[0].reward == 5 &&
                round.stops[1].reward == 0);
        QVERIFY(tableIn(table, {.end = "c"}).project.instance.end == 2);
        QVERIFY(!tableIn(table, {.end = "none"}).project.instance.end);
        QVERIFY(tableIn("x,y,role\n0,0,depot\n1,1,depot\n", {.start = "1"}).project.instance.end == 0);
        LEEWAY_REFUSED(tableIn(table, {.start = "z"}), ".*no stop has the id \"z\"");
    }

    void columnsCanBeNamed() {
        const std::string table = "x,y,profit,score\n0,0,0,0\n1,1,5,9\n";
        QCOMPARE(stopsIn("site name,contact name,x,y\nMill,Ann,0,0\n")[0].name, "Mill");
        LEEWAY_REFUSED(stopsIn(table), "1: both \"profit\" and \"score\".*--column reward=");
        QCOMPARE(stopsIn(table, {.columns = {{"reward", "SCORE"}}})[1].reward, 9);
        QCOMPARE(stopsIn(table, {.columns = {{"reward", ""}}})[1].reward, 1);
        LEEWAY_REFUSED(stopsIn(table, {.columns = {{"reward", "gain"}}}), "1: no column is called \"gain\"");
        LEEWAY_REFUSED(stopsIn(table, {.columns = {{"prize", "score"}}}), ".*no role");
        QCOMPARE(stopsIn("1,2,3\n4,5,6\n", {.columns = {{"x", "column 3"}, {"y", "column 1"}}})[1].position.x,
                 6);
    }

    void exactlyTheMissingOptionsAreNamed() {
        QCOMPARE(missingFrom("lat,lon\n1,2\n", {}), "--vehicles, --deadline and --speed");
        QCOMPARE(missingFrom("x,y\n1,2\n", {.vehicles = 1}), "--deadline");
        QCOMPARE(missingFrom("id,reward\na,2\n", {.deadline = 5}), "--vehicles and --matrix");
    }

    void unitsAndTotalsAreSetAside() {
        QCOMPARE(stopsIn("id,x,y,reward\n,km,km,pts\na,0,0,0\nb,1,2,5\nTotal,,,5\n").size(), 2);
        QCOMPARE(stopsIn("id,x,y,reward\na,0,0,0\nb,1,2,5\nTotal,7,8,9\n").size(), 3);
    }

    void threeDigitsAfterAMarkFollowTheRestOfTheFile() {
        QCOMPARE(stopsIn("x;y;reward\n0;0;0\n1,5;2;1.200\n")[1].reward, 1200);
        QCOMPARE(stopsIn("x;y;reward\n0;0;0\n1.5;2;1.200\n")[1].reward, 1.2);
        QCOMPARE(stopsIn("x,y,reward\n0,0,0\n1.5,2,\"1,200\"\n")[1].reward, 1200);
        QCOMPARE(stopsIn("x;y;reward\n0;0;0\n1;2;1,200\n")[1].reward, 1.2);
        QVERIFY(mentions(tableIn("x;y\n10.500;1\n14.400;2\n").notices, "taken as a decimal point"));
        QCOMPARE(stopsIn("lat;lon;reward\n53.551;9;0,5\n")[0].position.y, 53.551);
        LEEWAY_REFUSED(stopsIn("x;y;reward\n0;0;950\n1;2;1.200\n"), "3: \"1.200\".*ambiguous");
        LEEWAY_REFUSED(stopsIn("x,y,reward\n0,0,0\n1,2,\"1,200\"\n"), "3: .*ambiguous");
    }

    void faultsGetTheirLineAndCause() {
        LEEWAY_REFUSED(stopsIn("id,x,y\na,0,0\n\na,1,1\n"), "4: .*duplicate id: line 2");
        LEEWAY_REFUSED(stopsIn("lat,lon\n144.9,-37.8\n"), "2: .*swapped");
        LEEWAY_REFUSED(stopsIn("x,y,service\n0,0,-1\n"), "2: .*negative time");
        LEEWAY_REFUSED(stopsIn("x,y,service (min)\n0,0,1:30\n"), "2: .*ambiguous.*h:mm:ss");
        LEEWAY_REFUSED(stopsIn("x,y\n0,0\n1,north\n"), "3: \"north\" in column \"y\" is not a number");
        LEEWAY_REFUSED(stopsIn("x,y\n0,0\n1\n"), "3: the cell in column \"y\" is empty");
        LEEWAY_REFUSED(stopsIn("x,y\n1,5,2,5\n"), "2: the row has 4 cells");
        LEEWAY_REFUSED(stopsIn("name,x,y\n\"Mill,0,0\nQuay,1,1\n"), "2: .*never closed");
        LEEWAY_REFUSED(stopsIn("x,y,role\n0,0,depot\n1,1,depot\n"), "3: .*second depot");
        LEEWAY_REFUSED(stopsIn("x,y,required\n0,0,maybe\n"), "2: .*neither yes nor no");
        LEEWAY_REFUSED(stopsIn("id,lat,other\na,0,0\n"), "1: .*--column lon=");
        LEEWAY_REFUSED(stopsIn("x,y\n"), "1: .*no rows");
        LEEWAY_REFUSED(stopsIn("delay\n1\n"), ".*history of delays");
    }

    void previewsShowWhatWouldBeRead() {
        const Scratch scratch;
        const auto table = scratch.write("a", "Stops\npoiLat;poiLon;;note;note\n1,5;2\n3;4;5;6;7\n5;6\n");
        const io::TablePreview preview = io::previewTable(table, io::FileKind::StopTable, 2);
        using Row = std::vector<std::string>;
        QVERIFY(preview.headers == (Row{"poiLat", "poiLon", "column 3", "note", "note (column 5)"}));
        QVERIFY(preview.rows == (std::vector<Row>{{"1,5", "2", "", "", ""}, {"3", "4", "5", "6", "7"}}));
        QVERIFY(preview.guessed == (ColumnNames{{"lat", "poiLat"}, {"lon", "poiLon"}}));
        QVERIFY(io::kindOf(table) == io::FileKind::StopTable);
        QVERIFY(io::kindOf(scratch.write("b", "planned,actual\n1,2\n")) == io::FileKind::History);
        QVERIFY(io::kindOf(scratch.write("c", "9 1\n0 0 0\n1 1 0\n")) == io::FileKind::Benchmark);
        QVERIFY(io::kindOf(scratch.write("d", " {}")) == io::FileKind::Project);
    }
};

LEEWAY_TEST(StopTableTest);

}  // namespace leeway::test

#include "stop_table_test.moc"
