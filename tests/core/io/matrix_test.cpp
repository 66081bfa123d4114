#include "core/io/readers/layout.h"
#include "core/model/random.h"
#include "tests/core/io/reading.h"

namespace leeway::test {

class MatrixTest : public QObject {
    Q_OBJECT

    using Times = std::vector<double>;

    static Times timesIn(const std::string& bytes, const std::string& ids = "abc") {
        std::vector<Stop> stops;
        for (const char id : ids) {
            stops.push_back({.id = std::string(1, id), .name = std::string("stop ") + id});
        }
        io::Notices notices;
        return io::readMatrix(io::Text("file", bytes), stops, notices);
    }

    static double apart(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

private slots:
    void everyArrangementGivesTheSameTimes() {
        for (const std::string ids : {"abc", "012", "123"}) {
            for (const char* form :
                 {"0,7,8\n3,0,\n5,6,0\n", "0 7 8\n3 0 -\n5 6 0\n", ",7,8\n3,,\n5,6,\n",
                  "id,%1,%2,%3\n%1,0,7,8\n%2,3,0,\n%3,5,6,0\n", ",%3,%1,%2\n%2,inf,3,0\n%1,8,0,7\n%3,0,5,6\n",
                  ",%1,%2,%3\n%1,,7,8\n%2,3,,\n%3,5,6,\n", "%1,%2,%3\n%1,0,7,8\n%2,3,0,\n%3,5,6,0\n",
                  "%3,%2,%1\n0,6,5\n,0,3\n8,7,0\n", "%3,0,6,5\n%2,,0,3\n%1,8,7,0\n",
                  ",stop %1,stop %2,stop %3\nstop %1,0,0:07:00,8\nstop %2,3,0,\nstop %3,5,6,0\n"}) {
                const QString text = QString(form)
                                         .replace("%1", QChar(ids[0]))
                                         .replace("%2", QChar(ids[1]))
                                         .replace("%3", QChar(ids[2]));
                Times times;
                const QString outcome = refusalOf([&] { times = timesIn(text.toStdString(), ids); });
                QVERIFY2(times == (Times{0, 7, 8, 3, 0, closed, 5, 6, 0}), qPrintable(text + outcome));
            }
        }
    }

    void aMatrixThatDoesNotMatchIsRefused() {
        LEEWAY_REFUSED(timesIn("id,a,b,z\na,0,1,2\nb,1,0,2\nz,1,2,0\n"),
                       "1: .*column for \"z\", but no stop");
        LEEWAY_REFUSED(timesIn("id,a,b\na,0,1\nb,1,0\n"), "1: .*no column for the stop \"c\"");
        LEEWAY_REFUSED(timesIn(",1,2\n1,0,5\n2,5,0\n", "123"), "1: .*no column for the stop \"3\"");
        LEEWAY_REFUSED(timesIn("id,a,b,c\na,0,1,2\na,1,0,2\nc,1,2,0\n"), "3: .*second row for \"a\"");
        LEEWAY_REFUSED(timesIn("0,1\n1,0\n"), "2: the matrix has 2 rows, but there are 3 stops");
        LEEWAY_REFUSED(timesIn("0,1,2,3\n1,0,2,3\n1,2,0,3\n1,2,3,0\n"), "4: .*more rows");
        LEEWAY_REFUSED(timesIn("0,1,2\n1,2\n1,2,0\n"), "2: the row has 2 times");
        LEEWAY_REFUSED(timesIn("0,1,2\n1,0,-2\n1,2,0\n"), "2: .*negative");
        LEEWAY_REFUSED(timesIn("0,1,2\n1,0,far\n1,2,0\n"), "2: the time \"far\" to the stop \"c\"");
    }

    void aRowMayLeaveOutItsLastEmptyCells() {
        QCOMPARE(timesIn("id,a,b,c\na,0,1\nb,1,0,3\nc,2,3\n"),
                 (std::vector<double>{0, 1, closed, 1, 0, 3, 2, 3, 0}));
    }

    void theLayoutRecoversAPlane() {
        for (const int size : {1, 2, 3, 10, 80}) {
            model::Random random(size);
            std::vector<Point> truth(size);
            std::ranges::generate(truth, [&] {
                return Point{random.between(0, 100), random.between(0, 60)};
            });
            Times times;
            for (int leg = 0; leg < size * size; ++leg) {
                times.push_back(apart(truth[leg / size], truth[leg % size]));
            }
            const auto points = io::layOut(times, size);
            for (int leg = 0; leg < size * size; ++leg) {
                LEEWAY_NEAR(apart(points[leg / size], points[leg % size]), times[leg], 1e-3);
            }
        }
    }

    void aTableWithoutCoordinatesIsLaidOutAroundClosedLegs() {
        const Scratch scratch;
        const OpenedProject opened =
            tableIn("id,reward\na,0\nb,1\nc,1\n",
                    {.matrix = scratch.write("m", ",a,b,c\na,0,3,\nb,3,0,4\nc,,4,0\n")});
        const Instance& instance = opened.project.instance;
        QVERIFY(instance.coordinates == Coordinates::LaidOut && instance.metric == Metric::Matrix);
        LEEWAY_NEAR(apart(instance.stops[0].position, instance.stops[2].position), 7, 1e-3);
        QVERIFY(mentions(opened.notices, "cannot be driven: 2") && mentions(opened.notices, "laid out"));
    }
};

LEEWAY_TEST(MatrixTest);

}  // namespace leeway::test

#include "matrix_test.moc"
