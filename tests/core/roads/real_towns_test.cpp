#include <leeway/internal/importing.h>

#include "tests/core/roads/towns.h"

namespace leeway::test {

class RealTownsTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithValhalla_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"monaco_car", "monaco_foot", "liechtenstein_car"}) {
            QTest::newRow(name) << name;
        }
    }
    void agreesWithValhalla() {
        QFETCH(QString, name);
        const auto file = [](const QString& named) { return *dataDir() / "roads" / named.toStdString(); };
        const auto stops = file(name + "_stops.csv");
        const auto reference = [&](const char* ending) {
            return *openProject(stops, {.vehicles = 1, .deadline = 1, .matrix = file(name + ending)})
                        .project.instance.matrix;
        };
        const RoadOptions town{.extract = file(name.section('_', 0, 0) + ".osm.pbf"),
                               .profile = name.section('_', 1).toStdString()};
        const Instance ours = io::openOnRoads(stops, {.roads = town}).project.instance;
        const std::vector<double> metres = reference("_metres.csv");
        const std::vector<double> minutes = reference("_minutes.csv");
        std::vector<double> ratios;
        double close = 0;
        for (int leg = 0; leg < std::ssize(metres); ++leg) {
            if (const auto [from, to] = std::div(leg, static_cast<int>(ours.stops.size()));
                metres[leg] > 500) {
                close += std::abs(metresOf(ours, from, to) / metres[leg] - 1) <= 0.1 ? 1 : 0;
                ratios.push_back(ours.matrix->at(leg) / minutes[leg]);
            }
        }
        std::ranges::sort(ratios);
        close /= static_cast<double>(ratios.size());
        qInfo("%.1f%% of distances within 10%%; median ratio of times %.2f", 100 * close,
              ratios[ratios.size() / 2]);
        QVERIFY(close >= 0.8);
        QEXPECT_FAIL("monaco_car", "Short of the aim; see docs/roads.md", Continue);
        QVERIFY(close >= 0.9);
        LEEWAY_NEAR(ratios[ratios.size() / 2], 1.1, 0.2);
    }
};

LEEWAY_DATA_TEST(RealTownsTest);

}  // namespace leeway::test

#include "real_towns_test.moc"
