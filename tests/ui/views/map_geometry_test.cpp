#include "core/model/travel_times.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"
#include "tests/ui/views/samples.h"
#include "ui/map/map_painter.h"
#include "ui/map/projection.h"

#include <QLineF>

namespace leeway::ui {

class MapGeometryTest : public QObject {
    Q_OBJECT

    static Instance onEarth(const std::vector<Point>& points) {
        Instance instance = test::instanceAt(points, 1, 100);
        instance.coordinates = Coordinates::LatLon;
        instance.metric = Metric::GreatCircle;
        instance.speed = 60;  // So that minutes are kilometres.
        return instance;
    }

private slots:
    void drawnLengthsMatchGreatCirclesInEveryDirection() {
        for (const Point centre : {Point{10, 0}, {18.9, 69.6}, {145, -37.8}, {179.99, -16.8}, {30, -88}}) {
            const double east = std::remainder(centre.x + 0.03, 360.0);
            const Instance instance =
                onEarth({centre, {east, centre.y}, {centre.x, centre.y + 0.01}, {east, centre.y - 0.01}});
            const MapScene scene(std::make_shared<Instance>(instance));
            const model::TravelTimes kilometres(instance);
            for (int stop = 1; stop < 4; ++stop) {
                const QLineF drawn(scene.stops[0].point, scene.stops[stop].point);
                LEEWAY_NEAR(drawn.length() * kilometresPerUnit(drawn.center()) / kilometres(0, stop), 1,
                            1e-3);
            }
            QVERIFY(scene.stops[1].point.x() > scene.stops[0].point.x());
            QVERIFY(scene.stops[2].point.y() < scene.stops[0].point.y());

            const Point back = unproject(Coordinates::LatLon, scene.stops[3].point);
            LEEWAY_NEAR(back.x, east, 1e-9);
            LEEWAY_NEAR(back.y, centre.y - 0.01, 1e-9);
        }
    }

    void anyStopsFitTheArea() {
        for (const Instance& instance :
             {test::instanceAt({{5, 5}, {5, 5}}, 1, 1), test::instanceAt({{0, 0}, {0, 9}}, 1, 1),
              test::instanceAt({{-1e12, 0}, {1e12, 1}}, 1, 1), onEarth({{0, 90}, {0, -90}}),
              test::randomInstance(1, 200, 2, 100)}) {
            const MapScene scene(std::make_shared<Instance>(instance));
            Viewport viewport;
            viewport.fit(scene.bounds);
            viewport.setArea({0, 0, 500, 300});
            for (const MapStop& stop : scene.stops) {
                QVERIFY(viewport.area().contains(viewport.toPixel(stop.point)));
            }
        }
    }

    void areaShowsReward() {
        const MapScene scene(std::make_shared<Instance>(test::diamondInstance()));
        Viewport viewport;
        viewport.fit(scene.bounds);
        viewport.setArea({0, 0, 500, 300});
        LEEWAY_NEAR(std::pow(stopRadius(scene, viewport, 2) / stopRadius(scene, viewport, 1), 2), 16.0 / 4,
                    1e-9);
    }

    void labelsLeaveOutWhatNearlyAllNamesStartWith() {
        Instance instance = test::randomInstance(3, 12, 2, 100);
        for (Stop& stop : instance.stops) {
            stop.name = "Harbour Stores " + stop.id;
        }
        instance.stops[2].name = "";
        instance.stops[3].name = "Yard behind the old mill";
        const MapScene scene(std::make_shared<Instance>(instance));
        QCOMPARE(scene.labelOf(1).toStdString(), instance.stops[1].id);
        QCOMPARE(scene.labelOf(2).toStdString(), instance.stops[2].id);
        QCOMPARE(scene.labelOf(3), "Yard behind the old mill");
        QCOMPARE(scene.labelOf(instance.start).toStdString(), instance.stops[instance.start].name);
    }

    void eachStopLiesInItsZonesCell() {
        MapScene scene(std::make_shared<Instance>(test::randomInstance(3, 300, 2, 100, 4)));
        scene.setZones(5);
        for (std::size_t stop = 0; stop < scene.stops.size(); ++stop) {
            const QRectF cell = scene.zoneCells.at(scene.zones.ofStop[stop]);
            QVERIFY(cell.adjusted(-1e-9, -1e-9, 1e-9, 1e-9).contains(scene.stops[stop].point));
            LEEWAY_NEAR(cell.width(), scene.bounds.width() / 5, 1e-9);
        }
    }
};

LEEWAY_TEST(MapGeometryTest);

}  // namespace leeway::ui

#include "map_geometry_test.moc"
