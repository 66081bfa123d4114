#include <leeway/error.h>

#include <leeway/internal/plans.h>
#include "tests/support/instances.h"
#include "tests/support/testing.h"

namespace leeway::test {

class SimulatedDaysTest : public QObject {
    Q_OBJECT

    /// Two routes, each with two legs of 5 and a service of 2 between them.
    static Instance fork() {
        Instance instance = instanceAt({{0, 0}, {3, 4}, {3, -4}, {6, 0}}, 2, 20);
        instance.stops[1].service = instance.stops[2].service = 2;
        return instance;
    }

    static Plan bothRoutes() { return {.routes = {{.stops = {0, 1, 3}}, {.stops = {0, 2, 3}}}}; }
    static Settings exponential() { return {.delay = delays(Family::Weibull, 1, 1, DelayMode::PerLeg)}; }
    /// P(X + Y <= x) for two unit exponentials.
    static double erlang(double x) { return 1 - std::exp(-x) * (1 + x); }

private slots:
    void arrivalsFollowTheLaw() {
        const Arrivals arrivals = leeway::arrivals(fork(), exponential(), bothRoutes());
        QCOMPARE(arrivals[1].size(), 3U);
        QCOMPARE(arrivals[1][0].percentile90, 0.0);
        QCOMPARE(arrivals[1][1].planned, 5.0);
        LEEWAY_NEAR(arrivals[1][1].median, 5 + std::log(2), 0.04);
        LEEWAY_NEAR(arrivals[1][1].percentile90, 5 + std::log(10), 0.12);
        QCOMPARE(arrivals[1][2].planned, 12.0);
        LEEWAY_NEAR(erlang(arrivals[1][2].percentile90 - 12), 0.9, 0.012);
    }

    void theLastVehicleSetsTheFinish() {
        const study::Finish finish = study::finish(fork(), exponential(), bothRoutes());
        LEEWAY_NEAR(std::pow(erlang(finish.median - 12), 2), 0.5, 0.02);
        LEEWAY_NEAR(std::pow(erlang(finish.percentile90 - 12), 2), 0.9, 0.012);
        LEEWAY_NEAR(std::pow(erlang(finish.percentile99 - 12), 2), 0.99, 0.004);
        QVERIFY(finish.survival.size() > 9'000);
        for (const SurvivalStep& step : finish.survival) {
            LEEWAY_NEAR(step.survival, 1 - std::pow(erlang(step.time - 12), 2), 0.02);
        }
    }

    // With all four legs sharing one draw, the finish is 12 + 2X.
    void correlationReachesTheCurve() {
        Settings settings = exponential();
        settings.delay.correlation = 1;
        LEEWAY_NEAR(study::finish(fork(), settings, bothRoutes()).percentile90, 12 + 2 * std::log(10), 0.24);
    }

    void oneRoutesLatenessIsGamma() {
        const auto lateness = study::fitLateness(fork(), exponential(), {.routes = {{.stops = {0, 1, 3}}}});
        QVERIFY(lateness);
        QCOMPARE(lateness->origin, 12.0);
        QCOMPARE(lateness->fit.fits[0].law.family, Family::Gamma);
        LEEWAY_NEAR(lateness->fit.fits[0].law.first, 2, 0.1);
    }

    void aSampledDayIsConsistentAndRepeats() {
        const auto day = study::sampleDay(fork(), exponential(), bothRoutes(), 4);
        for (const auto& legs : day) {
            QCOMPARE(legs[0].departure, 0.0);
            QCOMPARE(legs[1].departure, legs[0].arrival + 2);
            QCOMPARE(legs[1].arrival, legs[1].departure + 5 + legs[1].delay);
            QVERIFY(legs[1].delay > 0 && legs[1].to == 3);
        }
        QCOMPARE(study::sampleDay(fork(), exponential(), bothRoutes(), 4)[1][1].delay, day[1][1].delay);
        QVERIFY(study::sampleDay(fork(), exponential(), bothRoutes(), 5)[1][1].delay != day[1][1].delay);
    }

    void nothingVariesWithoutDelaysOrRoutes() {
        const Settings settings{.delay = noDelays()};
        QCOMPARE(study::finish(fork(), settings, bothRoutes()).percentile99, 12.0);
        QVERIFY(!study::fitLateness(fork(), settings, bothRoutes()));
        QCOMPARE(study::finish(fork(), exponential(), {}).median, 0.0);
        QVERIFY(!study::fitLateness(fork(), exponential(), {}));
        QVERIFY(leeway::arrivals(fork(), exponential(), {}).empty());
    }

    void refusesAnotherInstancesPlan() {
        QVERIFY_THROWS_EXCEPTION(InputError, study::finish(fork(), {}, {.routes = {{.stops = {0, 9, 3}}}}));
    }
};

LEEWAY_TEST(SimulatedDaysTest);

}  // namespace leeway::test

#include "simulated_days_test.moc"
