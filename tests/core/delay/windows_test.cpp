#include <leeway/internal/plans.h>
#include <leeway/schedule.h>
#include <leeway/study.h>

#include "core/model/random.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <boost/math/special_functions/gamma.hpp>

#include <random>

namespace leeway::test {

class WindowsTest : public QObject {
    Q_OBJECT

    /// Stops 10 apart on a line, on an open route.
    static Instance line(int stops, double deadline) {
        std::vector<Point> points;
        for (int stop = 0; stop <= stops; ++stop) {
            points.push_back({10.0 * stop, 0});
        }
        Instance instance = instanceAt(points, 1, deadline);
        instance.end.reset();
        instance.stops[0].reward = 0;
        instance.stops.back().reward = 1;
        return instance;
    }

    static Settings exponential() { return {.delay = delays(Family::Gamma, 1, 2, DelayMode::PerLeg)}; }

    struct Observed {
        std::vector<double> stopOnTime;
        std::vector<double> meanWait;
        double reward = 0;
        double late = 0;
    };

    /// Drives along a line() with lognormal delays, in proportion.
    static Observed drive(const Instance& instance, const Settings& settings, int days) {
        std::mt19937_64 engine(7);
        std::normal_distribution<double> normal;
        const DelayModel& model = settings.delay;
        const auto drawn = [](const DelayLaw& law, double score) {
            return std::exp(law.first + law.second * score);
        };
        Observed seen{std::vector(instance.stops.size(), 0.0), std::vector(instance.stops.size(), 0.0)};
        for (int day = 0; day < days; ++day) {
            const std::array factors{normal(engine), normal(engine)};
            double now = instance.departure;
            double reward = 0;
            for (std::size_t i = 1; i < instance.stops.size(); ++i) {
                const Stop& stop = instance.stops[i];
                const double score = std::sqrt(model.correlation) * factors[stop.zone == "east" ? 1 : 0] +
                                     std::sqrt(1 - model.correlation) * normal(engine);
                now += 10 + 10 * drawn(*model.law, score);
                const double onTime = now <= stop.close.value_or(1e9) + settings.epsilon ? 1 : 0;
                seen.stopOnTime[i] += onTime / days;
                reward += onTime * stop.reward;
                seen.meanWait[i] += std::max(0.0, stop.open.value_or(0) - now) / days;
                now = std::max(now, stop.open.value_or(0)) +
                      stop.service * (model.service
                                          ? model.service->fastest + drawn(model.service->law, normal(engine))
                                          : 1);
            }
            const double late = now > instance.departure + instance.deadline + settings.epsilon ? 1 : 0;
            seen.late += late / days;
            seen.reward += (1 - late) * reward / days;
        }
        return seen;
    }

private slots:
    // With exponential delays of mean 2, a wait of 3 leaves none with a chance of 1 - e^-1.5, and else one
    // more such delay, as they have no memory.
    void aWaitAbsorbsDelay() {
        Instance instance = line(2, 1000);
        instance.stops[1].open = 13;
        instance.stops[2].close = 28;
        const Plan plan = evaluate(instance, exponential(), {{0, 1, 2}});
        const double left = std::exp(-1.5);
        const double onTime = (1 - left) * boost::math::gamma_p(1, 2.5) + left * boost::math::gamma_p(2, 2.5);
        LEEWAY_NEAR(plan.routes[0].stopOnTime[2], onTime, 1e-4);
        LEEWAY_NEAR(plan.expectedReward, 1 + onTime, 1e-4);
        QCOMPARE(plan.routes[0].duration, 23.0);
        QCOMPARE(plan.gamma, 5.0);
        LEEWAY_NEAR(arrivals(instance, exponential(), plan)[0][1].meanWait, 3 - 2 * (1 - left), 0.05);
    }

    // P(X <= 2 and X + Y <= 6) = 1 - e^-1 - e^-3, which is more than the product of the two chances.
    void aStopAndItsRouteAreLateTogether() {
        Instance instance = line(2, 26);
        instance.stops[1].close = 12;
        instance.stops[2].reward = 0;
        LEEWAY_NEAR(evaluate(instance, exponential(), {{0, 1, 2}}).expectedReward,
                    1 - std::exp(-1) - std::exp(-3), 1e-4);
    }

    void massRightOnACloseIsOnTime() {
        Instance instance = line(2, 1000);
        instance.stops[2].close = 20;
        Settings settings = exponential();
        settings.delay.law->zeroShare = 0.6;
        LEEWAY_NEAR(evaluate(instance, settings, {{0, 1, 2}}).routes[0].stopOnTime[2], 0.36, 1e-5);
        QCOMPARE(evaluate(instance, {.delay = noDelays()}, {{0, 1, 2}}).expectedReward, 2.0);
        instance.stops[2].close = 19.999;
        QCOMPARE(evaluate(instance, {.delay = noDelays()}, {{0, 1, 2}}).expectedReward, 1.0);
    }

    void figuresMatchAPlainSimulation() {
        constexpr int days = 100'000;
        for (int seed = 0; seed < 9; ++seed) {
            model::Random random(seed);
            Instance instance = line(5, random.between(92, 105));
            instance.departure = 480;
            for (int i = 1; i <= 5; ++i) {
                Stop& stop = instance.stops[i];
                stop.service = 4;
                stop.open = 472 + 16 * i + random.between(-6, 6);
                stop.close = *stop.open + random.between(1, 12);
                stop.zone = seed % 3 == 2 && i > 2 ? "east" : "";
            }
            Settings settings{
                .epsilon = 1.0 * (seed % 2),
                .delay = delays(Family::Lognormal, -2, random.between(0.7, 1.5), DelayMode::Proportional)};
            settings.delay.correlation = seed % 3 == 0 ? 0 : random.between(0.3, 0.95);
            if (seed >= 5) {
                settings.delay.service = {{Family::Lognormal, -1, 0.8}, 0.5};
            }
            const Plan plan = evaluate(instance, settings, {{0, 1, 2, 3, 4, 5}});
            const Observed seen = drive(instance, settings, days);
            const std::vector<Arrival> arrived = arrivals(instance, settings, plan)[0];
            LEEWAY_NEAR(plan.lateProbability, seen.late, 0.006);
            LEEWAY_NEAR(plan.expectedReward, seen.reward, 0.025);
            QVERIFY(seen.late > 0.005 && seen.reward < 4.9);
            for (int i = 1; i <= 5; ++i) {
                LEEWAY_NEAR(arrived[i].onTimeProbability, seen.stopOnTime[i], 0.007);
                LEEWAY_NEAR(arrived[i].meanWait, seen.meanWait[i], 0.15);
            }
        }
    }

    void aSampledDayWaitsAndServesOnTheClock() {
        Instance instance = line(2, 1000);
        instance.departure = 480;
        instance.stops[1].open = 600;
        instance.stops[1].service = 5;
        const Plan plan = evaluate(instance, exponential(), {{0, 1, 2}});
        const std::vector<study::DrivenLeg> legs = study::sampleDay(instance, exponential(), plan, 1)[0];
        QCOMPARE(legs[0].arrival, 490 + legs[0].delay);
        QCOMPARE(legs[0].arrival + legs[0].wait, 600.0);
        QCOMPARE(legs[1].departure, 605.0);
        LEEWAY_NEAR(study::finish(instance, exponential(), plan).median, 615 + 2 * std::log(2), 0.1);
    }
};

LEEWAY_TEST(WindowsTest);

}  // namespace leeway::test

#include "windows_test.moc"
