#include "core/delay/checker.h"

#include <leeway/history.h>

#include "core/model/random.h"
#include "tests/support/instances.h"
#include "tests/support/plain_simulation.h"
#include "tests/support/testing.h"

#include <boost/math/quadrature/tanh_sinh.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <complex>
#include <numbers>
#include <numeric>

namespace leeway::test {

class CheckerTest : public QObject {
    Q_OBJECT

    /// One route along a line with these legs, and `slack` to spare.
    static Plan checkLine(const std::vector<double>& legs, double slack, const DelayModel& model,
                          double p = 0.1) {
        std::vector<Point> points{{0, 0}};
        for (const double leg : legs) {
            points.push_back({points.back().x + leg, 0});
        }
        const Instance instance = instanceAt(points, 1, points.back().x + slack);
        Path path(points.size());
        std::iota(path.begin(), path.end(), 0);
        const delay::RouteDelays routeDelays(instance, model);
        return delay::Checker(routeDelays, p, 1).check({{.stops = path}}, 0);
    }

private slots:
    // A sum of gammas of one scale is a gamma, so every size and tail has an exact answer.
    void gammaSumsMatchTheClosedForm() {
        for (const double shape : {0.3, 1.0, 20.0}) {
            for (const int legs : {2, 7, 60, 5000}) {
                for (const double late : {0.9, 0.4, 0.03, 1e-5}) {
                    const double slack = 2 * boost::math::gamma_q_inv(shape * legs, late);
                    const Plan plan = checkLine(std::vector(legs, 1.0), slack,
                                                delays(Family::Gamma, shape, 2, DelayMode::PerLeg), late);
                    LEEWAY_NEAR(plan.lateProbability, late, std::min(legs > 100 ? 5e-4 : 1e-4, late * 0.01));
                }
            }
        }
    }

    // Gil-Pelaez's inversion of the product of the legs' characteristic functions.
    void longRoutesOfUnequalLegsMatchAnInversion() {
        model::Random random(3);
        for (const double shape : {0.3, 2.0}) {
            std::vector<double> legs(150);
            std::ranges::generate(legs, [&] { return 0.01 - std::log(1 - random.unit()); });
            const double mean = shape * std::accumulate(legs.begin(), legs.end(), 0.0);
            const double spread =
                std::sqrt(shape * std::inner_product(legs.begin(), legs.end(), legs.begin(), 0.0));
            for (const double slack : {mean, mean + 1.5 * spread, mean + 5 * spread}) {
                double late = 0.5;
                for (int term = 0; term < 400; ++term) {
                    const double frequency = (term + 0.5) * 0.1 / spread;
                    std::complex<double> exponent(0, -frequency * slack);
                    for (const double leg : legs) {
                        exponent -= shape * std::log(std::complex(1.0, -frequency * leg));
                    }
                    late += std::exp(exponent).imag() / (std::numbers::pi * (term + 0.5));
                }
                LEEWAY_NEAR(
                    checkLine(legs, slack, delays(Family::Gamma, shape, 1, DelayMode::Proportional), late)
                        .lateProbability,
                    late, std::min(1e-4, late * 0.01));
            }
        }
    }

    void oneStopRoutesMatchQuadratureUnderHeavyTails() {
        for (const DelayModel& model : {delays(Family::Lognormal, -2, 1.4, DelayMode::Proportional),
                                        delays(Family::Weibull, 0.4, 0.1, DelayMode::Proportional),
                                        delays(Family::Gamma, 0.3, 0.5, DelayMode::Proportional)}) {
            for (const double slack : {0.01, 2.0, 15.0, 100.0}) {
                const DelayLaw& law = *model.law;
                const double reach = 1 - survival(law, slack / 3);
                const auto lateAfter = [&](double u) {
                    return survival(law, std::max(0.0, slack - 3 * quantile(law, u)) / 10);
                };
                const double late = 1 - reach +
                                    boost::math::quadrature::tanh_sinh<double>().integrate(
                                        lateAfter, 0.0, std::min(reach, 1 - 1e-15));
                LEEWAY_NEAR(checkLine({3, 10}, slack, model, 1e-4).lateProbability, late,
                            std::min(1e-4, 1e-8 + late * 0.005));
            }
        }
    }

    void noSlackIsMetOnlyByZeroDelays() {
        DelayModel model = delays(Family::Weibull, 1.5, 1, DelayMode::PerLeg);
        QCOMPARE(checkLine({1, 2}, 0, model).lateProbability, 1.0);
        model.law->zeroShare = 0.3;
        LEEWAY_NEAR(checkLine({1, 2}, 0, model).lateProbability, 1 - 0.3 * 0.3, 1e-9);
        QCOMPARE(checkLine({1, 2}, -0.1, model).lateProbability, 1.0);
        QCOMPARE(checkLine({1, 2}, 0, noDelays()).lateProbability, 0.0);
        QCOMPARE(checkLine({1, 2}, -1e-6, noDelays()).lateProbability, 1.0);
    }

    void empiricalAndOwnLawsApply() {
        // Uniform on [0, 1], plus uniform on [2, 4] on the second leg: above 4.5 with chance 0.5² / 2 / 2.
        DelayModel model{.law = DelayLaw{.family = Family::Empirical, .knots = {{0, 0}, {1, 1}}},
                         .mode = DelayMode::PerLeg};
        model.legLaws.push_back({"1", "2", {.family = Family::Empirical, .knots = {{2, 0}, {4, 1}}}});
        LEEWAY_NEAR(checkLine({5, 5}, 4.5, model).lateProbability, 0.0625, 2e-5);
    }

    void fullCorrelationMakesTheLegsOneDraw() {
        DelayModel model = delays(Family::Lognormal, -2, 0.8, DelayMode::Proportional);
        model.correlation = 1;
        LEEWAY_NEAR(checkLine({3, 10, 7}, 6, model).lateProbability, survival(*model.law, 6.0 / 20), 3e-4);
    }

    void correlatedFiguresMatchAPlainSimulation() {
        const Instance instance = instanceAt({{0, 0}, {10, 0}, {10, 20}, {0, 15}, {-12, 5}, {0, 1}}, 2, 59);
        const std::vector<Path> paths{{0, 1, 2, 5}, {0, 3, 4, 5}};
        for (const int zones : {1, 3}) {
            DelayModel model = delays(Family::Weibull, 0.8, 0.12, DelayMode::Proportional);
            model.correlation = 0.6;
            model.zones = zones;
            const delay::RouteDelays routeDelays(instance, model);
            const Plan plan =
                delay::Checker(routeDelays, 0.1, 1).check({{.stops = paths[0]}, {.stops = paths[1]}}, 0);
            QCOMPARE(plan.lateProbabilityInterval.has_value(), zones > 1);
            constexpr int days = 200'000;
            LEEWAY_NEAR(plan.lateProbability, plainLateShare(instance, model, paths, days),
                        4 * std::sqrt(2 * plan.lateProbability / days));
        }
    }

    void faintCorrelationGivesTheIndependentFigure() {
        DelayModel model = delays(Family::Gamma, 2, 1, DelayMode::PerLeg);
        model.correlation = 1e-6;
        LEEWAY_NEAR(checkLine({1, 1, 1}, 10, model).lateProbability, boost::math::gamma_q(6.0, 10.0), 1e-4);
    }
};

LEEWAY_TEST(CheckerTest);

}  // namespace leeway::test

#include "checker_test.moc"
