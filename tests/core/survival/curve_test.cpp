#include "core/survival/empirical_law.h"
#include "core/survival/kaplan_meier.h"
#include "core/survival/turnbull.h"
#include "tests/core/survival/histories.h"
#include "tests/support/testing.h"

namespace leeway::test {

class CurveTest : public QObject {
    Q_OBJECT

    using Tally = estimation::Tally;

private slots:
    // Of six rows, two end at 1. One of the other four ends at 2, where one is censored; of the last two, one
    // ends.
    void kaplanMeierCountsTiesAndCensoring() {
        std::vector<Tally> tallies{{2, unbounded}, {1, 1}, {3, 3}, {2, 2}, {1, 1}, {5, unbounded}};
        estimation::mergeTies(tallies);
        const std::vector<SurvivalStep> steps = estimation::kaplanMeier(tallies);
        QCOMPARE(steps.size(), 3U);
        LEEWAY_NEAR(steps[0].survival, 4.0 / 6, 1e-12);
        LEEWAY_NEAR(steps[1].survival, 0.5, 1e-12);
        LEEWAY_NEAR(steps[2].survival, 0.25, 1e-12);
        const double deviation = std::sqrt(2.0 / (6 * 4) + 1.0 / (4 * 3)) / std::log(2);
        LEEWAY_NEAR(steps[1].lower, std::pow(0.5, std::exp(1.959964 * deviation)), 1e-7);
        LEEWAY_NEAR(steps[1].upper, std::pow(0.5, std::exp(-1.959964 * deviation)), 1e-7);
    }

    void turnbullEqualsKaplanMeierUnderRightCensoring() {
        for (int seed = 0; seed < 20; ++seed) {
            model::Random random(seed);
            std::vector<Tally> tallies;
            for (int row = 0; row < 200; ++row) {
                const double time = 1 + random.below(60);
                tallies.push_back({time, random.chance(0.4) ? unbounded : time});
            }
            estimation::mergeTies(tallies);
            const std::vector<SurvivalStep> steps = estimation::kaplanMeier(tallies);
            const std::vector<estimation::Mass> masses = estimation::turnbull(tallies);
            QCOMPARE(masses.size(), steps.size() + (tallies.back().isRightCensored() ? 1 : 0));
            for (std::size_t i = 0; i < steps.size(); ++i) {
                QCOMPARE(masses[i].high, steps[i].time);
                LEEWAY_NEAR(masses[i].beyond, steps[i].survival, 1e-7);
            }
        }
    }

    // The likelihood is a³ (a + b)⁵ b, with a in (1, 2] and b in (3, 4]; it peaks at a = 3/4.
    void turnbullSharesOverlappingIntervals() {
        const auto masses = estimation::turnbull(std::vector<Tally>{{0, 2, 3}, {1, 4, 5}, {3, 6, 1}});
        QCOMPARE(masses.size(), 2U);
        QCOMPARE(std::pair(masses[0].low, masses[0].high), std::pair(1.0, 2.0));
        QCOMPARE(std::pair(masses[1].low, masses[1].high), std::pair(3.0, 4.0));
        LEEWAY_NEAR(masses[0].beyond, 0.25, 1e-9);
    }

    // At the maximum, moving probability to any one time cannot raise the likelihood.
    void turnbullMeetsTheConditionForAMaximum() {
        for (int seed = 0; seed < 12; ++seed) {
            History history = drawnHistory({.second = 5}, 150, seed);
            censor(history, seed % 2 == 0 ? 1 : 0.7, 12, seed + 100);
            const std::vector<Tally> tallies = estimation::sampleOf(history.rows, DelayMode::PerLeg).tallies;
            const auto holds = [](const Tally& row, double time) {
                return time == row.high || (row.low < time && time < row.high);
            };
            std::vector<double> likelihoods(tallies.size());
            double before = 1;
            for (const estimation::Mass& mass : estimation::turnbull(tallies)) {
                for (std::size_t i = 0; i < tallies.size(); ++i) {
                    likelihoods[i] += holds(tallies[i], mass.high) ? before - mass.beyond : 0;
                }
                before = mass.beyond;
            }
            for (const Tally& probe : tallies) {
                double gain = 0;
                for (std::size_t i = 0; i < tallies.size(); ++i) {
                    gain += holds(tallies[i], probe.high) ? tallies[i].count / likelihoods[i] : 0;
                }
                QVERIFY(gain / 150 < 1 + 1e-5);
            }
        }
    }

    void empiricalLawSpreadsEachStepToItsNeighbours() {
        const DelayLaw law =
            estimation::empiricalLaw(std::vector<estimation::Mass>{{2, 2, 0.75}, {4, 4, 0.25}, {8, 8, 0}}, 0);
        QCOMPARE(law.knots, (std::vector<Knot>{{1, 0}, {3, 0.25}, {6, 0.75}, {10, 1}}));
    }

    // Survival halves from 5 to 10, and goes on halving every 5.
    void empiricalLawContinuesACensoredTail() {
        const DelayLaw law = estimation::empiricalLaw(
            std::vector<estimation::Mass>{{0, 5, 0.5}, {5, 10, 0.25}, {10, unbounded, 0}}, 0);
        LEEWAY_NEAR(survival(law, 7.5), 0.375, 1e-12);
        LEEWAY_NEAR(survival(law, 20), 0.0625, 1e-12);
    }

    void empiricalLawOfManyRowsIsSmallAndKeepsItsTail() {
        const DelayLaw truth{.first = 1, .second = 1};
        const DelayLaw law = fitHistory(drawnHistory(truth, 20'000, 3)).empirical;
        QVERIFY(law.knots.size() < 500);
        LEEWAY_NEAR(survival(law, 1), std::exp(-1), 0.015);
        LEEWAY_NEAR(survival(law, 6), std::exp(-6), 0.0015);
    }
};

LEEWAY_TEST(CurveTest);

}  // namespace leeway::test

#include "curve_test.moc"
