#include <leeway/internal/plan_order.h>
#include "tests/support/testing.h"

namespace leeway::test {

class PlanOrderTest : public QObject {
    Q_OBJECT

    static Plan plan(const Path& path, double expected, double late, double duration) {
        return {.routes = {{.stops = path, .reward = 100, .duration = duration}},
                .reward = 100,
                .expectedReward = expected,
                .lateProbability = late};
    }

private slots:
    void tiesGoToSafetyThenToTime() {
        QVERIFY(model::isBetter(plan({}, 91, 0.09, 50), plan({}, 90, 0.01, 10)));
        QVERIFY(model::isBetter(plan({}, 90, 0.01, 50), plan({}, 90, 0.02, 10)));
        QVERIFY(model::isBetter(plan({}, 90, 0.01, 10), plan({}, 90, 0.01, 11)));
        QVERIFY(!model::isBetter(plan({}, 90, 0.01, 10), plan({}, 90, 0.01, 10)));
    }

    void poolKeepsTheBestOrderOfEachSetOfStops() {
        model::ElitePool pool(2);
        QVERIFY(pool.offer(plan({0, 1, 2, 9}, 80, 0, 1)));
        QVERIFY(pool.offer(plan({0, 2, 1, 9}, 85, 0, 1)));
        QCOMPARE(pool.plans().size(), 1U);
        QVERIFY(pool.offer(plan({0, 3, 9}, 70, 0, 1)));
        QVERIFY(pool.offer(plan({0, 4, 9}, 90, 0, 1)));
        QVERIFY(!pool.offer(plan({0, 5, 9}, 84, 0, 1)));
        QCOMPARE(pool.plans()[0].expectedReward, 90.0);
        QCOMPARE(pool.plans()[1].expectedReward, 85.0);
    }
};

LEEWAY_TEST(PlanOrderTest);

}  // namespace leeway::test

#include "plan_order_test.moc"
