#include <leeway/error.h>
#include <leeway/study.h>

#include "core/model/random.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

namespace leeway::test {

class DayTest : public QObject {
    Q_OBJECT

    static Instance busyDay(std::uint64_t seed) {
        Instance instance = randomInstance(seed, 50, 1, 0);
        instance.fleet = {{"van", 2, 0, 0, 480, 780, {40}},
                          {"lorry", 1, 51, std::nullopt, 540, 900, {90}, {"crane"}}};
        model::Random random(seed);
        for (int index = 1; index <= 50; ++index) {
            Stop& stop = instance.stops[index];
            stop.service = 5;
            stop.open = random.between(480, 800);
            stop.close = *stop.open + random.between(15, 90);
            stop.demand = {random.between(1, 8)};
            stop.skills.assign(index % 10 == 0 ? 1 : 0, "crane");
        }
        return instance;
    }

    static Settings heavyTails() {
        return {.delay = delays(Family::Lognormal, -2, 1, DelayMode::Proportional),
                .iterations = 3000,
                .threads = 2};
    }

private slots:
    void eachSkippedStopHasItsReason() {
        Instance instance =
            instanceAt({{0, 0}, {10, 0}, {10, 0}, {10, 0}, {10, 0}, {90, 0}, {10, 0}, {0, 0}}, 1, 100);
        instance.capacity = {5};
        instance.stops[1].close = 9;
        instance.stops[2].demand = {6};
        instance.stops[3].skills = {"crane"};
        instance.stops[4].close = 10.5;
        std::vector<SkipReason> reasons;
        for (const SkippedStop& skipped : solve(instance, heavyTails()).skipped) {
            reasons.push_back(skipped.reason);
        }
        using enum SkipReason;
        QCOMPARE(reasons, (std::vector{Closed, TooHeavy, NoSkill, TooRisky, OutOfReach}));
        for (const auto& [stop, words] :
             {std::pair(1, "closes before"), {2, "too heavy"}, {3, "skill"}, {4, "too risky"}}) {
            instance.stops[stop].required = true;
            const std::string explanation = solve(instance, heavyTails()).explanation;
            QVERIFY2(explanation.find(words) != std::string::npos, explanation.c_str());
            instance.stops[stop].required = false;
        }
    }

    void plansKeepEveryLimitUnderEachKindOfDelay() {
        for (int kind = 0; kind < 5; ++kind) {
            const Instance instance = busyDay(kind);
            Settings settings = heavyTails();
            settings.eliteSize = 1;
            settings.delay.correlation = kind == 1 || kind == 2 ? 0.5 : 0;
            settings.delay.zones = kind == 2 ? 2 : 1;
            settings.gamma = kind == 3 ? std::optional(12.0) : std::nullopt;
            if (kind == 4) {
                settings.delay.service = {{Family::Gamma, 2, 0.3}, 0.5};
            }
            const Plan plan = solve(instance, settings).plan;
            QVERIFY(plan.routes.size() == 3 && plan.reward > 800);
            QVERIFY(violations(instance, settings, plan).empty());
            QVERIFY(plan == evaluateRoutes(instance, settings, plan.routes));
        }
    }

    void aStricterServiceLevelNeverEarnsMore() {
        const Instance instance = busyDay(9);
        Settings settings = heavyTails();
        const Sweep result = sweep(instance, settings, Axis::ServiceLevel, {0.5, 0.95, 0.999});
        std::vector<double> rewards;
        for (const SweepPoint& point : result.points) {
            settings.serviceLevel = point.value;
            const Plan plan = point.plan.value_or(Plan{});
            QVERIFY(violations(instance, settings, plan).empty());
            rewards.push_back(plan.expectedReward);
        }
        QVERIFY(rewards[0] >= rewards[1] && rewards[1] > rewards[2] && rewards[2] > 0);
    }

    void onlyClosingTimesUnderDelaysBringTheServiceLevelTradeOff() {
        Settings settings = heavyTails();
        settings.iterations = 600;
        QVERIFY(!explore(busyDay(1), settings).serviceLevel.points.empty());
        QVERIFY(explore(randomInstance(1, 8, 1, 100), settings).serviceLevel.points.empty());
    }

    void thePublishedMethodSaysWhatItCannotTake() {
        QString message;
        try {
            solve(busyDay(1), {.method = Method::Simheuristic});
        } catch (const InputError& error) {
            message = error.what();
        }
        QVERIFY(message.contains("time windows or several kinds of vehicle or capacities or skills"));
    }
};

LEEWAY_TEST(DayTest);

}  // namespace leeway::test

#include "day_test.moc"
