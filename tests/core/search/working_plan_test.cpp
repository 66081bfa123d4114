#include "core/search/step.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <numeric>

namespace leeway::test {

class WorkingPlanTest : public QObject {
    Q_OBJECT

    static void compareWithRecount(const search::WorkingPlan& plan, const delay::RouteDelays& delays) {
        const search::Tours visits = plan.tours();
        auto listed = visits.begin();
        for (int route = 0; route < plan.routeCount(); ++route) {
            const search::RouteTotals& totals = plan.totals(route);
            if (totals.stops == 0) {
                continue;
            }
            QCOMPARE(totals.stops, std::ssize(listed->stops));
            const delay::DelayedRoute delayed =
                delays.along(delays.fleet().routeThrough(0, listed++->stops), 0);
            const double duration = delayed.fastest.duration;
            double squares = 0;
            std::vector<double> byZone(delays.zoneCount());
            for (const delay::Leg& leg : delayed.legs) {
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
            const search::SearchSpace problem(delays, instance.deadline);
            search::SearchState state(problem, {problem.profile.get(), {}, false}, 1);
            state.prices = {1, 10};
            search::Stepper stepper(state);
            stepper.complete();
            int changes = 0;
            for (int step = 0; step < 1000 && !QTest::currentTestFailed(); ++step) {
                const search::Tours before = state.plan.tours();
                const std::uint64_t hash = state.plan.hash();
                stepper.ruinAndRebuild();
                stepper.polish();
                compareWithRecount(state.plan, delays);
                QCOMPARE(state.plan.hash() == hash, std::ranges::is_permutation(state.plan.tours(), before));
                changes += state.plan.hash() != hash ? 1 : 0;
                if (step % 3 == 0) {
                    state.plan.commit();
                } else {
                    state.plan.undo();
                    QCOMPARE(state.plan.tours(), before);
                }
            }
            QVERIFY(changes > 300);
        }
    }
};

LEEWAY_TEST(WorkingPlanTest);

}  // namespace leeway::test

#include "working_plan_test.moc"
