#include "core/search/step.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <numeric>

namespace leeway::test {

class TourTest : public QObject {
    Q_OBJECT

    static void compareWithRecount(const search::Tour& tour, const delay::RouteDelays& delays) {
        const search::Visits visits = tour.visits();
        auto listed = visits.begin();
        for (int route = 0; route < tour.routeCount(); ++route) {
            const search::RouteTotals& totals = tour.totals(route);
            if (totals.stops == 0) {
                continue;
            }
            QCOMPARE(totals.stops, std::ssize(*listed));
            double duration = 0;
            double squares = 0;
            std::vector<double> byZone(delays.zoneCount());
            for (const delay::Leg& leg : delays.legs(model::pathThrough(delays.instance(), *listed++))) {
                duration += leg.travel + leg.service;
                squares += leg.weight * leg.weight;
                byZone[leg.zone] += leg.weight;
            }
            LEEWAY_NEAR(totals.duration, duration, 1e-7);
            LEEWAY_NEAR(totals.weight2, squares, 1e-5);
            LEEWAY_NEAR(totals.zone2, std::inner_product(byZone.begin(), byZone.end(), byZone.begin(), 0.0),
                        1e-4);
        }
    }

private slots:
    void totalsFollowEveryStepAndUndoRestoresThePlan() {
        for (const bool open : {false, true}) {
            Instance instance = randomInstance(3, 60, 3, 150);
            instance.end = open ? std::nullopt : instance.end;
            for (Stop& stop : instance.stops) {
                stop.service = stop.reward / 50;
            }
            const delay::RouteDelays delays(instance, {.correlation = 0.5, .zones = 3});
            const search::Problem problem(delays, instance.deadline);
            search::Workbench bench(problem, {problem.profile.get(), {instance.deadline}, false}, 1);
            bench.prices = {1, 10};
            search::Stepper stepper(bench);
            stepper.complete();
            int changes = 0;
            for (int step = 0; step < 1000 && !QTest::currentTestFailed(); ++step) {
                const search::Visits before = bench.tour.visits();
                const std::uint64_t hash = bench.tour.hash();
                stepper.ruinAndRebuild();
                stepper.polish();
                compareWithRecount(bench.tour, delays);
                QCOMPARE(bench.tour.hash() == hash, std::ranges::is_permutation(bench.tour.visits(), before));
                changes += bench.tour.hash() != hash ? 1 : 0;
                if (step % 3 == 0) {
                    bench.tour.commit();
                } else {
                    bench.tour.undo();
                    QCOMPARE(bench.tour.visits(), before);
                }
            }
            QVERIFY(changes > 300);
        }
    }
};

LEEWAY_TEST(TourTest);

}  // namespace leeway::test

#include "tour_test.moc"
