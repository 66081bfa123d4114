#include "core/delay/simulation.h"
#include "core/delay/checker.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <numbers>
#include <numeric>

namespace leeway::test {

class SimulationTest : public QObject {
    Q_OBJECT

    /// Four standard errors of a share, and the convolution's own error.
    static double samplingError(double share, int days) {
        return 4 * std::sqrt((share * (1 - share) + 1.0 / days) / days) + 1e-3;
    }

    static DelayModel randomDelays(model::Random& random, int kind) {
        const DelayMode mode = random.chance(0.5) ? DelayMode::PerLeg : DelayMode::Proportional;
        const double scale = mode == DelayMode::PerLeg ? 5 : 0.1;
        DelayModel model = kind == 0 ? delays(Family::Weibull, random.between(0.6, 5), scale, mode)
                           : kind == 1
                               ? delays(Family::Gamma, random.between(0.3, 3), scale, mode)
                               : delays(Family::Lognormal, std::log(scale), random.between(0.2, 1.4), mode);
        model.law->zeroShare = random.chance(0.3) ? 0.4 : 0;
        return model;
    }

private slots:
    void agreesWithConvolutionAndQuadrature() {
        constexpr int days = 20'000;
        int undecided = 0;
        for (int seed = 0; seed < 24; ++seed) {
            model::Random random(seed);
            const Instance instance = randomInstance(seed, 8, 2, 0);
            DelayModel model = randomDelays(random, seed % 3);
            model.correlation = seed % 4 == 0 ? random.between(0.2, 0.9) : 0;
            const delay::RouteDelays delays(instance, model);
            const std::vector<Route> routes{{.stops = {0, 1, 2, 3, 4, 9}}, {.stops = {0, 5, 6, 7, 8, 9}}};
            // The instance's own deadline is 0.
            const double deadline =
                random.between(15, 40) + std::max(delays.along(routes[0], 0).fastest.duration,
                                                  delays.along(routes[1], 0).fastest.duration);
            const Plan exact = delay::Checker(delays, 0.1, 1).check(routes, deadline);
            const delay::LateCounts counts =
                delay::countLateDays(delays, exact.routes, deadline, days, random);
            QCOMPARE(counts.days, days);
            LEEWAY_NEAR(1.0 * counts.anyLate / days, exact.lateProbability,
                        samplingError(exact.lateProbability, days));
            const double onTime = exact.routes[1].onTimeProbability;
            LEEWAY_NEAR(1 - 1.0 * counts.routeLate[1] / days, onTime, samplingError(onTime, days));
            LEEWAY_NEAR(counts.meanReward, exact.expectedReward,
                        4 * std::sqrt(counts.rewardVariance / days) + 1e-3 * exact.reward);
            undecided += static_cast<int>(exact.lateProbability > 0.02 && exact.lateProbability < 0.98);
        }
        QVERIFY(undecided >= 12);
    }

    // Two normal scores of correlation rho are both below 0 with probability 1/4 + asin(rho) / 2π.
    void onlyLegsIntoOneZoneAreCorrelated() {
        Instance instance = instanceAt({{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, 0}}, 3, 0);
        instance.end.reset();
        instance.stops[1].zone = instance.stops[2].zone = "east";
        DelayModel model = delays(Family::Lognormal, 0, 1, DelayMode::PerLeg);
        model.correlation = 0.6;
        const delay::RouteDelays delays(instance, model);
        constexpr int days = 100'000;
        model::Random random(1);
        const auto bothOnTime = [&](int other) {
            const std::vector<Route> routes{{.stops = {0, 1}}, {.stops = {0, other}}};
            return 1 - 1.0 * delay::countLateDays(delays, routes, 2, days, random).anyLate / days;
        };
        LEEWAY_NEAR(bothOnTime(2), 0.25 + std::asin(0.6) / (2 * std::numbers::pi), samplingError(0.35, days));
        LEEWAY_NEAR(bothOnTime(3), 0.25, samplingError(0.25, days));
    }

    // The delays vary by a part in 10,000, so a sum of floats would drift by several deviations.
    void thousandsOfLegsAddUpWithoutDrift() {
        constexpr int stops = 9'999;
        constexpr int days = 64;
        const Instance instance = randomInstance(1, stops, 1, 0);
        const delay::RouteDelays steady(instance,
                                        delays(Family::Lognormal, std::log(0.1), 1e-4, DelayMode::PerLeg));
        Path path(stops + 2);
        std::iota(path.begin(), path.end(), 0);
        model::Random random(1);
        double mean = 0;
        delay::simulateDelays(std::array{steady.along({.stops = path}, 0)}, 0, days, random,
                              [&](int, int, std::span<const double> gathered) {
                                  mean = std::accumulate(gathered.begin(), gathered.end(), 0.0) / days;
                              });
        LEEWAY_NEAR(mean, 1000, 4 * 1e-3 / std::sqrt(days));
    }

    void withoutDelaysOnlyALongRouteIsLate() {
        const Instance instance = instanceAt({{0, 0}, {3, 4}, {6, 8}, {0, 0}}, 2, 0);
        const delay::RouteDelays none(instance, noDelays());
        model::Random random(1);
        const delay::LateCounts counts = delay::countLateDays(
            none, {{.stops = {0, 1, 3}, .reward = 7}, {.stops = {0, 2, 3}, .reward = 5}}, 10, 3, random);
        QCOMPARE(counts.routeLate, (std::vector{0, 3}));
        QCOMPARE(counts.meanReward, 7.0);
        QCOMPARE(counts.rewardVariance, 0.0);
    }

    void aStopRequestEndsItEarly() {
        const Instance instance = randomInstance(1, 1, 1, 0);
        const std::stop_source source;
        source.request_stop();
        model::Random random(1);
        const int days = delay::countLateDays({instance, {}}, {{.stops = {0, 1, 2}}}, 100, 10'000'000, random,
                                              source.get_token())
                             .days;
        QVERIFY(days > 0 && days < 10'000);
    }

    // The bounds solve (share - x)² = z² x (1 - x) / trials.
    void wilsonBoundsSolveTheScoreEquation() {
        const Interval interval = delay::wilsonInterval(7, 50, 2);
        for (const double x : {interval.low, interval.high}) {
            LEEWAY_NEAR((0.14 - x) * (0.14 - x), 4 * x * (1 - x) / 50, 1e-12);
        }
        QVERIFY(interval.low < interval.high);
        QCOMPARE(delay::wilsonInterval(0, 96, 2), (Interval{0, 0.04}));
    }
};

LEEWAY_TEST(SimulationTest);

}  // namespace leeway::test

#include "simulation_test.moc"
