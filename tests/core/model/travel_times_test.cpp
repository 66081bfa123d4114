#include <leeway/internal/geography.h>

#include <leeway/schedule.h>

#include "core/model/travel_times.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <numbers>

namespace leeway::test {

class TravelTimesTest : public QObject {
    Q_OBJECT

private slots:
    void eachMetricRoundsItsOwnWay() {
        Instance instance = instanceAt({{0, 0}, {10, 10}}, 1, 100);
        const auto timeUnder = [&](Metric metric) {
            instance.metric = metric;
            return model::TravelTimes(instance)(0, 1);
        };
        LEEWAY_NEAR(timeUnder(Metric::Euclidean), 10 * std::numbers::sqrt2, 1e-12);
        QCOMPARE(timeUnder(Metric::RoundedEuclidean), 14.0);
        QCOMPARE(timeUnder(Metric::CeiledEuclidean), 15.0);
        QCOMPARE(timeUnder(Metric::PseudoEuclidean), 5.0);
    }

    void greatCircleCrossesTheDateLine() {
        Instance instance = instanceAt({{179.5, 0}, {-179.5, 0}}, 1, 100);
        instance.metric = Metric::GreatCircle;
        instance.coordinates = Coordinates::LatLon;
        instance.speed = 30;
        // A degree of the equator is 111.195 km.
        LEEWAY_NEAR(model::TravelTimes(instance)(0, 1), 222.39, 0.01);
        QCOMPARE(model::unwrappedPositions(instance)[1].x, 180.5);
    }

    void serviceCountsAtVisitsOnly() {
        Instance instance = instanceAt({{0, 0}, {3, 4}, {6, 8}}, 1, 100);
        for (Stop& stop : instance.stops) {
            stop.service = 2;
        }
        QCOMPARE(schedules(instance, {.routes = {{.stops = {0, 1, 2}}}})[0].duration, 12.0);
    }

    void namedZonesOverrideTheGrid() {
        Instance instance = instanceAt({{0, 0}, {1, 1}, {10, 0}, {10, 10}}, 1, 100);
        QCOMPARE(model::assignZones(instance, 2).ofStop, (std::vector{0, 0, 1, 2}));
        instance.stops[1].zone = instance.stops[3].zone = "centre";
        QCOMPARE(model::assignZones(instance, 2).ofStop, (std::vector{0, 1, 0, 1}));
    }
};

LEEWAY_TEST(TravelTimesTest);

}  // namespace leeway::test

#include "travel_times_test.moc"
