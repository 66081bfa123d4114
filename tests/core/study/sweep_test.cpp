#include <leeway/study.h>

#include "tests/support/instances.h"
#include "tests/support/testing.h"

namespace leeway::test {

class SweepTest : public QObject {
    Q_OBJECT

    static bool neverFalls(const Sweep& sweep) {
        double highest = 0;
        for (const SweepPoint& point : sweep.points) {
            if (point.plan && point.plan->expectedReward < highest - 1e-4) {
                return false;
            }
            highest = point.plan ? point.plan->expectedReward : highest;
        }
        return true;
    }

private slots:
    // The budget is so small that the points' own searches alone would not be in order.
    void rewardNeverFallsAsEpsilonOrPGrows() {
        for (int seed = 0; seed < 4; ++seed) {
            const Instance instance = randomInstance(seed, 50, 2, 120);
            const Settings settings{.iterations = 600, .threads = 2};
            int reports = 0;
            const Control<Sweep> control{.onResult = [&](const Sweep& interim) {
                ++reports;
                QVERIFY(neverFalls(interim));
            }};
            for (const SweepPoint& point :
                 sweep(instance, settings, Axis::Epsilon, {0, 0.5, 1, 1.5, 2, 2.5, 3}, control).points) {
                QVERIFY(point.plan == evaluate(instance, {.epsilon = point.value}, point.plan->paths()));
                QVERIFY(point.plan->lateProbability < settings.p);
            }
            for (const SweepPoint& point :
                 sweep(instance, settings, Axis::P, {0.001, 0.01, 0.02, 0.1, 0.4}, control).points) {
                QVERIFY(point.plan->lateProbability < point.value);
            }
            QVERIFY(reports >= 12);
        }
    }

    void pointsAreRoughOnlyOnASmallBudget() {
        const Instance instance = randomInstance(1, 40, 2, 120);
        for (const int steps : {100, 30'000}) {
            for (const SweepPoint& point :
                 sweep(instance, {.iterations = steps, .threads = 2}, Axis::Epsilon, {0, 5, 10}).points) {
                QCOMPARE(point.rough, steps == 100);
            }
        }
    }

    void gammaPointsIgnoreP() {
        // A stop worth 2 on a route of 98, and one worth 1 on a route of 60.
        Instance instance = instanceAt({{0, 0}, {49, 0}, {-30, 0}, {0, 0}}, 1, 100);
        instance.stops[1].reward = 2;
        const Sweep result =
            sweep(instance, {.delay = delays(Family::Gamma, 1, 1, DelayMode::PerLeg), .iterations = 1000},
                  Axis::Gamma, {50, 0, 10});
        QVERIFY(result.points[0].plan->routes.empty());
        QCOMPARE(result.points[1].plan->reward, 2.0);
        LEEWAY_NEAR(result.points[1].plan->lateProbability, 3 * std::exp(-2), 1e-4);
        QCOMPARE(result.points[2].plan->reward, 1.0);
    }

    void exploringShowsOnePlanInTheSolutionAndBothItsCharts() {
        const Settings settings{.p = 0.07, .epsilon = 3, .iterations = 10'000, .threads = 2};
        double progress = 0;
        double progressAtFullCharts = 1;
        const auto onResult = [&](const Exploration& interim) {
            if (std::ranges::all_of(interim.gamma.points,
                                    [](const SweepPoint& point) { return point.plan.has_value(); })) {
                progressAtFullCharts = std::min(progressAtFullCharts, progress);
            }
        };
        const Exploration result =
            explore(randomInstance(1, 40, 2, 120), settings,
                    {.onResult = onResult, .onProgress = [&](double share) { progress = share; }});
        QVERIFY(progressAtFullCharts < 0.2);
        QVERIFY(neverFalls(result.epsilon) && neverFalls(result.p));
        LEEWAY_NEAR(std::ranges::find(result.epsilon.points, 3.0, &SweepPoint::value)->plan->expectedReward,
                    result.solution.plan.expectedReward, 1e-5);
        LEEWAY_NEAR(std::ranges::find(result.p.points, 0.07, &SweepPoint::value)->plan->expectedReward,
                    result.solution.plan.expectedReward, 1e-5);
    }

    void comparisonShowsTheCostOfIgnoringDelays() {
        Instance instance = instanceAt({{0, 0}, {49.5, 0}, {-30, 0}, {0, 0}}, 1, 100);
        instance.stops[1].reward = 2;
        const Comparison result =
            compare(instance, {.delay = delays(Family::Gamma, 1, 1, DelayMode::PerLeg), .iterations = 500});
        QCOMPARE(result.deterministic.reward, 2.0);
        LEEWAY_NEAR(result.deterministic.expectedReward, 2 * (1 - 2 * std::exp(-1)), 1e-4);
        LEEWAY_NEAR(result.stochastic.expectedReward, 1, 1e-6);
    }
};

LEEWAY_TEST(SweepTest);

}  // namespace leeway::test

#include "sweep_test.moc"
