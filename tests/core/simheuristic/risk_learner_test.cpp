#include "core/simheuristic/risk_learner.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <leeway/history.h>

namespace leeway::test {

class RiskLearnerTest : public QObject {
    Q_OBJECT

private slots:
    // Legs with a gamma delay of shape 0.3 add up to a gamma, far more skewed than the normal approximation.
    void learnsTheSkewThatItsApproximationLacks() {
        const Instance instance = randomInstance(1, 5, 1, 100);
        const delay::RouteDelays skewed(instance, delays(Family::Gamma, 0.3, 1, DelayMode::PerLeg));
        simheuristic::RiskLearner learner(skewed, 100);
        const auto lesson = [](double legs, double slack) {
            return simheuristic::Lesson{{{10, 100 - slack, legs, 0.3 * legs, 0.3 * legs}},
                                        survival({Family::Gamma, 0.3 * legs, 1}, slack)};
        };
        const simheuristic::Lesson unseen = lesson(7, 7);
        QVERIFY(learner.forecast(unseen.plan).lateProbability < unseen.lateProbability / 10);
        QVERIFY(!learner.isTrained());
        for (const double legs : {4, 5, 6, 8, 9, 10}) {
            for (int slack = 2; slack < 10; ++slack) {
                learner.learn(lesson(legs, slack));
            }
        }
        QVERIFY(learner.isTrained());
        LEEWAY_NEAR(learner.forecast(unseen.plan).lateProbability / unseen.lateProbability, 1, 0.2);

        const Interval margins = learner.promisingMargins(lesson(7, 10).plan, unseen.lateProbability);
        QVERIFY(margins.low < 7 && 7 < margins.high && margins.high < 10);
    }
};

LEEWAY_TEST(RiskLearnerTest);

}  // namespace leeway::test

#include "risk_learner_test.moc"
