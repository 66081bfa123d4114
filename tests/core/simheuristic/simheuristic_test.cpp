#include <leeway/error.h>

#include <leeway/internal/plan_order.h>
#include "core/delay/checker.h"
#include "core/model/random.h"
#include "core/simheuristic/simheuristic.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <set>
#include <thread>

namespace leeway::test {

class SimheuristicTest : public QObject {
    Q_OBJECT

    static Settings brief() { return {.iterations = 300, .threads = 2}; }

    static Solution run(const Instance& instance, const Settings& settings,
                        const Control<Solution>& control = {}) {
        return simheuristic::run({instance, settings.delay}, settings, {instance, settings}, control);
    }

    /// Open routes, service, required and excluded stops, and a lopsided matrix with closed legs, at random.
    static Instance awkwardInstance(int seed) {
        model::Random random(seed);
        Instance instance = randomInstance(seed, 12, 1 + random.below(3), 220);
        for (int stop = 1; stop <= 12; ++stop) {
            instance.stops[stop].service = random.chance(0.5) ? random.between(0, 8) : 0;
        }
        instance.stops[0].reward = random.below(2);
        instance.stops[1].required = random.chance(0.5);
        instance.stops[2].excluded = true;
        if (random.chance(0.6)) {
            instance.end = random.chance(0.5) ? std::nullopt : std::optional(0);
        }
        if (random.chance(0.5)) {
            auto matrix = std::make_shared<std::vector<double>>(14 * 14);
            for (double& time : *matrix) {
                time = random.chance(0.2) ? std::numeric_limits<double>::infinity() : random.between(5, 90);
            }
            instance.metric = Metric::Matrix;
            instance.matrix = matrix;
        }
        return instance;
    }

    static void verifyPlan(const Instance& instance, const Settings& settings, const Plan& plan) {
        const delay::RouteDelays delays(instance, settings.delay);
        Plan checked = delay::Checker(delays, settings.p, settings.seed).check(plan.routes, settings.epsilon);
        checked.simulated = plan.simulated;
        QCOMPARE(plan, checked);
        QVERIFY(model::meets(plan, settings.p) && plan.gamma >= settings.gamma.value_or(0) - 1e-9);
        QVERIFY(std::ssize(plan.routes) <= instance.vehicles);
        std::multiset<int> visits;
        for (const Route& route : plan.routes) {
            QVERIFY(route.stops.front() == instance.start &&
                    (!instance.end || route.stops.back() == instance.end));
            visits.insert(route.stops.begin(), route.stops.end());
        }
        for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
            const int most = instance.stops[stop].excluded ? 0 : 1;
            QVERIFY(instance.isDepot(stop) || visits.count(stop) <= most);
            QVERIFY(!instance.stops[stop].required || visits.contains(stop));
        }
    }

private slots:
    void everyPlanShownIsValidAndChecked() {
        int solved = 0;
        for (int seed = 0; seed < 24; ++seed) {
            const Instance instance = awkwardInstance(seed);
            Settings settings = brief();
            settings.p = seed % 3 == 0 ? 1e-3 : 0.2;
            settings.epsilon = seed % 5;
            settings.learning = seed % 2 == 0;
            settings.gamma = seed % 4 == 1 ? std::optional(30.0) : std::nullopt;
            settings.delay.correlation = seed == 7 || seed == 8 ? 0.6 : 0;
            settings.delay.zones = seed == 8 ? 3 : 1;
            const auto verify = [&](const Solution& solution) {
                QVERIFY(std::ranges::is_sorted(solution.elite, model::isBetter));
                for (const Plan& plan : solution.elite) {
                    verifyPlan(instance, settings, plan);
                }
            };
            const Solution solution = run(instance, settings, {.onResult = verify});
            verify(solution);
            solved += static_cast<int>(!solution.elite.empty());
        }
        QVERIFY(solved >= 22);
    }

    void theMarginGrowsUntilPHolds() {
        const Settings settings = brief();
        const std::vector<GammaTrial> trials = run(randomInstance(1, 40, 3, 150), settings).gammaTrials;
        QVERIFY(trials.size() > 1);
        QCOMPARE(trials.front().gamma, 0.0);
        for (std::size_t i = 1; i < trials.size(); ++i) {
            QVERIFY(trials[i].gamma > trials[i - 1].gamma && trials[i - 1].lateProbability >= settings.p);
        }
        QVERIFY(trials.back().lateProbability < settings.p);
    }

    void theUsersMarginIsKeptUnlessItBreaksP() {
        const Instance instance = randomInstance(1, 40, 3, 150);
        Settings settings = brief();
        settings.gamma = 40;
        const Solution roomy = run(instance, settings);
        QCOMPARE(roomy.gammaTrials.size(), 1U);
        QCOMPARE(roomy.gammaTrials[0].gamma, 40.0);
        QVERIFY(roomy.notices.empty());
        settings.gamma = 1;
        const Solution tight = run(instance, settings);
        QVERIFY(!tight.elite.empty() && tight.notices.at(0).starts_with("A margin of 1 does not meet p"));
    }

    void theLongSimulationStandsBesideTheExactFigures() {
        Settings settings = brief();
        settings.simheuristic.longRuns = 4'000;
        settings.eliteSize = 3;
        const Solution solution = run(randomInstance(2, 40, 3, 150), settings);
        QCOMPARE(solution.elite.size(), 3U);
        for (const Plan& plan : solution.elite) {
            const SimulatedFigures& figures = plan.simulated.value();
            QCOMPARE(figures.runs, 4'000);
            const auto width = [](Interval interval) { return interval.high - interval.low; };
            LEEWAY_NEAR(figures.lateProbability, plan.lateProbability,
                        width(figures.lateProbabilityInterval));
            LEEWAY_NEAR(figures.expectedReward, plan.expectedReward, width(figures.expectedRewardInterval));
        }
    }

    void iterationsRepeatExactlyAndImproveOnTheGreedyPlan() {
        const Instance instance = randomInstance(3, 50, 3, 150);
        Settings settings = brief();
        settings.iterations = 1'001;
        settings.threads = 3;
        const Solution first = run(instance, settings);
        QCOMPARE(first.iterations, 1'001);
        QCOMPARE(run(instance, settings).elite, first.elite);
        settings.simheuristic.geometric = 1;
        settings.learning = false;
        QVERIFY(run(instance, settings).elite.at(0).expectedReward < first.elite.at(0).expectedReward);
    }

    // Each stop alone is late with probability 3 / e² ≈ 0.41, and no margin tells the three apart.
    void leavesVehiclesAtHomeWhenNoMarginHelps() {
        const Instance instance = instanceAt({{0, 0}, {10, 0}, {-10, 0}, {0, 10}, {0, 0}}, 3, 22);
        Settings settings = brief();
        settings.delay = delays(Family::Weibull, 1, 1, DelayMode::PerLeg);
        settings.p = 0.5;
        LEEWAY_NEAR(run(instance, settings).elite.at(0).lateProbability, 3 * std::exp(-2), 1e-3);
        settings.p = 0.3;
        QVERIFY(run(instance, settings).elite.empty());
    }

    // All stops lie on the way, and each leg loses about 1: three legs fit the slack of 3.5, and four do not.
    void mergesLessWhenNoMarginShortensARoute() {
        const Instance instance = instanceAt({{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}, 1, 8.5);
        Settings settings = brief();
        settings.delay = delays(Family::Lognormal, 0, 0.01, DelayMode::PerLeg);
        QCOMPARE(run(instance, settings).elite.at(0).reward, 2.0);
    }

    void callbacksRunOnTheCallingThreadAndStopKeepsThePlan() {
        const std::stop_source source;
        std::set<std::thread::id> threads;
        std::vector<Plan> shown;
        const auto onResult = [&](const Solution& solution) {
            threads.insert(std::this_thread::get_id());
            shown.push_back(solution.elite.at(0));
            if (shown.size() == 2) {
                source.request_stop();
            }
        };
        const Solution solution =
            run(randomInstance(4, 50, 3, 150), {.seconds = 500, .threads = 2},
                {source.get_token(), onResult, [&](double) { threads.insert(std::this_thread::get_id()); }});
        QCOMPARE(threads, std::set{std::this_thread::get_id()});
        QVERIFY(model::isBetter(shown.at(1), shown.at(0)));
        QCOMPARE(solution.elite.at(0).routes, shown.back().routes);
    }

    void refusesMoreThanTwoThousandStops() {
        QVERIFY(run(randomInstance(1, 2'000, 1, 5), brief()).elite.empty());
        QVERIFY_THROWS_EXCEPTION(InputError, run(randomInstance(1, 2'001, 1, 5), brief()));
    }
};

LEEWAY_TEST(SimheuristicTest);

}  // namespace leeway::test

#include "simheuristic_test.moc"
