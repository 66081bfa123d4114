#include "core/search/risk_model.h"

#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <boost/math/special_functions/gamma.hpp>

namespace leeway::test {

class RiskModelTest : public QObject {
    Q_OBJECT

    static search::RouteTotals equalLegs(int legs, double slack) {
        const auto count = static_cast<double>(legs);
        return {.stops = legs - 1,
                .reward = 1,
                .duration = 10,
                .weight = count,
                .weight2 = count,
                .weight3 = count,
                .shiftLength = 10 + slack};
    }

private slots:
    void equalLegsMatchTheClosedForm() {
        const Instance instance = randomInstance(1, 3, 1, 1e4);
        for (const double shape : {0.3, 4.0}) {
            const delay::RouteDelays routeDelays(instance,
                                                 delays(Family::Gamma, shape, 1, DelayMode::PerLeg));
            const search::DelayProfile profile(routeDelays);
            const search::RiskModel risk(&profile, {.p = 0.4}, false);
            for (const int legs : {2, 7, 30, 900}) {
                for (const double late : {0.3, 0.01}) {
                    const double slack = boost::math::gamma_q_inv(shape * legs, late);
                    LEEWAY_NEAR(1 - risk.rate(equalLegs(legs, slack)).expected, late, 0.04 * late);
                }
            }
        }
    }

    void learningFollowsAnErrorThatDependsOnTheRoute() {
        const Instance instance = randomInstance(1, 3, 1, 100);
        const delay::RouteDelays routeDelays(instance, delays(Family::Gamma, 1, 1, DelayMode::PerLeg));
        const search::DelayProfile profile(routeDelays);
        // Both routes are late 5% of the time by the model; the checks say 10% for one and 2% for the other.
        const std::array routes{equalLegs(2, boost::math::gamma_q_inv(2, 0.05)),
                                equalLegs(30, boost::math::gamma_q_inv(30, 0.05))};
        const Plan checked{.routes = {{.onTimeProbability = 0.9}, {.onTimeProbability = 0.98}}};
        for (const bool learning : {true, false}) {
            search::RiskModel risk(&profile, {.p = 0.4}, learning);
            for (int check = 0; check < 20; ++check) {
                risk.learn(routes, checked);
            }
            LEEWAY_NEAR(risk.rate(routes[0]).expected, learning ? 0.9 : 0.952, 0.003);
            LEEWAY_NEAR(risk.rate(routes[1]).expected, learning ? 0.98 : 0.952, 0.003);
        }
    }
};

LEEWAY_TEST(RiskModelTest);

}  // namespace leeway::test

#include "risk_model_test.moc"
