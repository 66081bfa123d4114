#include <leeway/error.h>
#include <leeway/study.h>

#include "tests/support/instances.h"
#include "tests/support/plain_simulation.h"
#include "tests/support/testing.h"

#include <QRegularExpression>

#include <limits>
#include <thread>

namespace leeway::test {

class SolveTest : public QObject {
    Q_OBJECT

    static SkipReason reasonFor(const Solution& solution, int stop) {
        return std::ranges::find(solution.skipped, stop, &SkippedStop::stop)->reason;
    }

private slots:
    void iterationsRepeatExactly() {
        const Instance instance = randomInstance(1, 80, 3, 130);
        const Settings settings{.iterations = 20'001, .threads = 3};
        const Solution first = solve(instance, settings);
        QCOMPARE(first.iterations, 20'001);
        QVERIFY(first.elite == solve(instance, settings).elite);
    }

    void everyPlanShownIsCheckedAndTheEliteIsRanked() {
        const Instance instance = randomInstance(2, 60, 3, 130);
        const Settings settings{.p = 0.03,
                                .gamma = 5,
                                .delay = delays(Family::Lognormal, -3.5, 1.4, DelayMode::Proportional),
                                .iterations = 30'000,
                                .threads = 2};
        std::vector<Plan> shown;
        const std::thread::id caller = std::this_thread::get_id();
        const auto onResult = [&](const Solution& interim) {
            QCOMPARE(std::this_thread::get_id(), caller);
            QVERIFY(shown.empty() || interim.plan.expectedReward >= shown.back().expectedReward - 1e-5);
            shown.push_back(interim.plan);
        };
        const Solution solution = solve(instance, settings, {.onResult = onResult});
        QVERIFY(shown.size() > 1);
        QCOMPARE(solution.elite.size(), 5U);
        QVERIFY(std::ranges::is_sorted(solution.elite, std::greater(), &Plan::expectedReward));
        shown.insert(shown.end(), solution.elite.begin(), solution.elite.end());
        for (const Plan& plan : shown) {
            QVERIFY(plan == evaluate(instance, settings, plan.paths()));
            QVERIFY(plan.lateProbability < 0.03 && plan.gamma >= 5);
        }
    }

    void stopKeepsTheBestPlan() {
        const std::stop_source source;
        const Solution solution =
            solve(randomInstance(3, 100, 2, 150), {.seconds = 1e6, .threads = 2},
                  {.stop = source.get_token(), .onResult = [&](const Solution&) { source.request_stop(); }});
        QVERIFY(solution.plan.expectedReward > 0);
    }

    void warmStartsAreKeptAndMayBeInvalid() {
        const Instance instance = randomInstance(4, 80, 2, 150);
        const Plan good = solve(instance, {.iterations = 30'000, .threads = 1}).plan;
        const std::vector<Path> nonsense{{0, 5, 5, -3, 999, 81}, {5, 6}, {7}, {8}};
        const Solution solution =
            solve(instance, {.iterations = 1, .threads = 1}, {.warmStarts = {nonsense, good.paths()}});
        QVERIFY(solution.plan.expectedReward >= good.expectedReward - 1e-6);
    }

    void skippedStopsSayWhy() {
        Instance instance = instanceAt({{0, 0}, {40, 0}, {-40, 0}, {0, 49}, {0, 51}, {1, 1}, {0, 0}}, 1, 100);
        instance.stops[1].reward = 2;
        instance.stops[5].excluded = true;
        const Solution solution = solve(instance, {.iterations = 500});
        QCOMPARE(solution.plan.paths(), (std::vector<Path>{{0, 1, 6}}));
        QCOMPARE(solution.skipped.size(), 4U);
        QCOMPARE(reasonFor(solution, 2), SkipReason::Displaced);
        QCOMPARE(reasonFor(solution, 3), SkipReason::TooRisky);
        QCOMPARE(reasonFor(solution, 4), SkipReason::OutOfReach);
        QCOMPARE(reasonFor(solution, 5), SkipReason::Excluded);
    }

    void anEmptyPlanSaysWhatToChange() {
        const auto explanation = [](double deadline) {
            return QString::fromStdString(
                solve(instanceAt({{0, 0}, {49, 0}, {0, 0}}, 1, deadline), {.iterations = 100}).explanation);
        };
        QVERIFY(explanation(100).contains("safely"));
        QVERIFY(explanation(90).contains("takes 98 without delays"));
        QVERIFY(explanation(0).contains("Raise the deadline"));
        QVERIFY(explanation(200).isEmpty());
        QVERIFY(QString::fromStdString(solve(instanceAt({{0, 0}, {1, 0}}, 1, 5), {}).explanation)
                    .contains("No stop has a reward"));
    }

    void unmetStopsAreNamedWithTheirCertainty() {
        Instance instance = instanceAt({{0, 0}, {40, 0}, {-40, 0}, {0, 49}, {0, 51}, {0, 0}}, 1, 100);
        const auto unmetAmong = [&](const std::vector<int>& required) {
            for (int stop = 0; stop < 6; ++stop) {
                instance.stops[stop].required = std::ranges::count(required, stop) > 0;
            }
            const UnmetStops unmet = solve(instance, {.iterations = 2000}).unmet.value_or(UnmetStops{});
            return std::pair(unmet.stops, unmet.certain);
        };
        QCOMPARE(unmetAmong({1, 4}), std::pair(std::vector{4}, true));
        QCOMPARE(unmetAmong({1, 2}), std::pair(std::vector{1, 2}, true));
        QCOMPARE(unmetAmong({3}), std::pair(std::vector{3}, false));
        QCOMPARE(unmetAmong({2}), std::pair(std::vector<int>{}, false));
    }

    void unmetStopsComeWithTheNearestPlanAndARemedy() {
        // The trip to stop 2 takes 120, and stop 1 fits on its own.
        Instance instance = instanceAt({{0, 0}, {40, 0}, {-60, 0}, {0, 0}}, 2, 100);
        instance.stops[2].required = true;
        const Solution solution = solve(instance, {.delay = noDelays(), .iterations = 4000});
        QVERIFY(solution.plan.routes.empty() && solution.unmet);
        QCOMPARE(solution.unmet.value_or(UnmetStops{}).nearest.paths(), (std::vector<Path>{{0, 1, 3}}));
        QVERIFY2(QString::fromStdString(solution.explanation).contains(QRegularExpression("ε of 2[01],")),
                 solution.explanation.c_str());
    }

    void requiredStopsAreMetInAnyUnitOfTime() {
        Instance instance = randomInstance(5, 400, 2, 1.2e6);
        for (Stop& stop : instance.stops) {
            stop.position = {1e3 * stop.position.x, 1e3 * stop.position.y};
            stop.required = static_cast<int>(stop.reward) % 8 == 0;
        }
        std::vector<Solution> shown;
        solve(instance, {.delay = noDelays(), .iterations = 1, .threads = 1},
              {.onResult = [&](const Solution& interim) { shown.push_back(interim); }});
        QVERIFY(!shown.empty());
        QVERIFY(violations(instance, {.delay = noDelays()}, shown[0].plan).empty());
    }

    // The huge stop is at the depot, so the rest is the same problem as without it.
    void smallRewardsCountBesideAHugeOne() {
        for (const double huge : {1e5, 1e9, 1e12}) {
            Instance instance = randomInstance(8, 25, 2, 120);
            instance.stops[1].position = instance.stops[0].position;
            instance.stops[1].reward = 0;
            const Settings settings{.delay = noDelays(), .iterations = 20'000, .threads = 1};
            const double without = solve(instance, settings).plan.reward;
            instance.stops[1].reward = huge;
            QCOMPARE(solve(instance, settings).plan.reward - huge, without);
        }
    }

    void aSearchCutShortSaysThatItWasStillImproving() {
        const Settings settings{.delay = noDelays(), .iterations = 10'000, .threads = 1};
        QVERIFY(solve(randomInstance(1, 3000, 1, 1500), settings).stillImproving);
        QVERIFY(!solve(randomInstance(1, 12, 1, 150), settings).stillImproving);
    }

    void aStopBehindAChainOfOthersIsFound() {
        // The only open legs form one ring, and only the stop halfway round has a reward.
        constexpr int size = 30;
        Instance instance = randomInstance(1, size - 2, 2, size);
        std::vector matrix(size * size, std::numeric_limits<double>::infinity());
        for (int stop = 0; stop + 1 < size; ++stop) {
            matrix[stop * size + stop + 1] = 1;
            instance.stops[stop].reward = stop == size / 2 ? 7 : 0;
        }
        instance.metric = Metric::Matrix;
        instance.matrix = std::make_shared<std::vector<double>>(matrix);
        QCOMPARE(solve(instance, {.delay = noDelays(), .iterations = 3000, .threads = 1}).plan.reward, 7.0);
    }

    void correlatedPlansKeepTheirPromise() {
        const Instance instance = randomInstance(6, 25, 2, 150);
        for (const int zones : {1, 3}) {
            const Settings settings{.delay = {.correlation = 0.6, .zones = zones},
                                    .eliteSize = 1,
                                    .iterations = 10'000,
                                    .threads = 2};
            const Plan plan = solve(instance, settings).plan;
            QVERIFY(plan.reward > 0 && plan.lateProbability < settings.p);
            constexpr int days = 50'000;
            LEEWAY_NEAR(plainLateShare(instance, settings.delay, plan.paths(), days), plan.lateProbability,
                        4.5 * std::sqrt((plan.lateProbability + 1e-4) / days));
        }
    }

    void evaluateRefusesWhatIsNoPlan() {
        const Instance instance = randomInstance(1, 3, 1, 500);
        for (const std::vector<Path>& paths : std::vector<std::vector<Path>>{
                 {{1, 2, 4}}, {{0, 1, 2}}, {{0, 1, 1, 4}}, {{0, 9, 4}}, {{0, 1, 4}, {0, 2, 4}}, {{}}}) {
            QVERIFY_THROWS_EXCEPTION(InputError, evaluate(instance, {}, paths));
        }
        QCOMPARE(evaluate(instance, {}, {{0, 4}, {0, 1, 4}}).routes.size(), 1U);
    }

    void latenessCountsFromTheDeadlineWithoutEpsilon() {
        // Two exponential delays of mean 5, with 10 to spare: P(sum > 10 + 5) = e^-3 (1 + 3).
        const Instance instance = instanceAt({{0, 0}, {10, 0}, {20, 0}}, 1, 30);
        const Settings settings{.epsilon = 50, .delay = delays(Family::Gamma, 1, 5, DelayMode::PerLeg)};
        LEEWAY_NEAR(lateByProbability(instance, settings, evaluate(instance, settings, {{0, 1, 2}}), 5),
                    4 * std::exp(-3), 1e-4);
    }
};

LEEWAY_TEST(SolveTest);

}  // namespace leeway::test

#include "solve_test.moc"
