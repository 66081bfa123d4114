#include <leeway/error.h>

#include "tests/core/survival/histories.h"
#include "tests/support/testing.h"

#include <algorithm>
#include <numbers>

namespace leeway::test {

class FitTest : public QObject {
    Q_OBJECT

    static FamilyFit fitOf(const HistoryFit& fit, Family family) {
        const auto found =
            std::ranges::find(fit.fits, family, [](const FamilyFit& one) { return one.law.family; });
        return found == fit.fits.end() ? FamilyFit{.law = {.first = 0, .second = 0}} : *found;
    }

    static QString refusal(const History& history, std::optional<DelayMode> mode = {}) {
        try {
            fitHistory(history, mode);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

    static History plannedHistory(DelayMode mode) {
        History history = drawnHistory({.first = 2, .second = 0.3}, 300, 1);
        model::Random random(2);
        for (Observation& row : history.rows) {
            row.planned = random.between(5, 60);
            row.low = row.high = row.low * (mode == DelayMode::Proportional ? row.planned : 20);
        }
        return history;
    }

private slots:
    // The logarithms are 1 to 5: mean 3, variance 2.
    void lognormalFitHasItsClosedForm() {
        const FamilyFit fit =
            fitOf(fitHistory(exactHistory({std::exp(1), std::exp(2), std::exp(3), std::exp(4), std::exp(5)})),
                  Family::Lognormal);
        LEEWAY_NEAR(fit.law.first, 3, 1e-5);
        LEEWAY_NEAR(fit.law.second, std::sqrt(2), 1e-5);
        LEEWAY_NEAR(fit.logLikelihood, -2.5 * std::log(4 * std::numbers::pi) - 2.5 - 15, 1e-7);
        LEEWAY_NEAR(fit.aic, 4 - 2 * fit.logLikelihood, 1e-12);
        // The curve stands at 0.8 just before e², where the law is at Φ(1/√2), and at 0.6 after.
        LEEWAY_NEAR(fit.distance, 0.760250 - 0.6, 1e-5);
    }

    void recoversEachFamilyThroughMixedCensoring() {
        for (const DelayLaw& truth : {DelayLaw{Family::Weibull, 4, 5}, DelayLaw{Family::Gamma, 0.4, 9},
                                      DelayLaw{Family::Lognormal, 1, 1.4}}) {
            History history = drawnHistory(truth, 4'000, 1);
            censor(history, 0.5, 12, 2);
            const HistoryFit fit = fitHistory(history);
            QCOMPARE(fit.fits.size(), 3U);
            QCOMPARE(fit.fits[0].law.family, truth.family);
            LEEWAY_NEAR(fit.fits[0].law.first / truth.first, 1, 0.1);
            LEEWAY_NEAR(fit.fits[0].law.second / truth.second, 1, 0.1);
            QVERIFY(fit.turnbull && !fit.fitsBadly);
        }
    }

    void theTimeUnitChangesNothing() {
        History minutes = drawnHistory({Family::Gamma, 2, 3}, 200, 1);
        censor(minutes, 0.5, 12, 2);
        const HistoryFit expected = fitHistory(minutes);
        for (const double unit : {1e-6, 60.0, 6e7}) {
            History scaled = minutes;
            for (Observation& row : scaled.rows) {
                row = {row.low * unit, row.high * unit};
            }
            const HistoryFit fit = fitHistory(scaled);
            QCOMPARE(fit.fits.size(), 3U);
            for (int i = 0; i < 3; ++i) {
                LEEWAY_NEAR(survival(fit.fits[i].law, 9 * unit), survival(expected.fits[i].law, 9), 1e-6);
                LEEWAY_NEAR(fit.fits[i].distance, expected.fits[i].distance, 1e-6);
            }
            LEEWAY_NEAR(survival(fit.empirical, 9 * unit), survival(expected.empirical, 9), 1e-6);
        }
    }

    void zerosAndEarlyArrivalsBecomeAPointMass() {
        const HistoryFit fit = fitHistory(exactHistory({0, -2, 1, 2, 3, 4, 5, 7}));
        QCOMPARE(fit.zeroShare, 0.25);
        QCOMPARE(fit.survival[0].time, 0.0);
        QCOMPARE(fit.survival[0].survival, 0.75);
        QVERIFY(fit.notices.at(0).find("2 of 8") != std::string::npos);
        DelayLaw positive = fitHistory(exactHistory({1, 2, 3, 4, 5, 7})).fits[0].law;
        positive.zeroShare = 0.25;
        QCOMPARE(fit.fits[0].law, positive);
    }

    void roundOffDoesNotSplitTies() {
        QCOMPARE(fitHistory(exactHistory({39.3 - 36.1, 4.3 - 1.1, 3.2, 5, 6})).survival.size(), 3U);
    }

    void warnsOfTwoHumpsButNotOfRounding() {
        History humps = drawnHistory({.first = 5, .second = 2}, 300, 1);
        History rounded = drawnHistory({.first = 3, .second = 5}, 3'000, 1);
        for (std::size_t i = 0; i < humps.rows.size(); i += 2) {
            humps.rows[i].low = humps.rows[i].high += 30;
        }
        for (Observation& row : rounded.rows) {
            row.low = row.high = std::round(row.low);
        }
        QVERIFY(fitHistory(humps).fitsBadly);
        QVERIFY(!fitHistory(rounded).fitsBadly);
    }

    void oneWildRowDefeatsNoFamily() {
        for (const Observation wild : {Observation{1e6, 1e6}, {1e6, unbounded}, {1e6, 2e6}, {0, 1e-9}}) {
            History history = drawnHistory({.first = 20, .second = 5}, 2'000, 1);
            history.rows.push_back(wild);
            QCOMPARE(fitHistory(history).fits.size(), 3U);
        }
    }

    // The gamma's shape would be near 4 million.
    void aFamilyThatFailsLeavesTheOthers() {
        const History history = drawnHistory({Family::Lognormal, 1, 5e-4}, 100, 1);
        const HistoryFit fit = fitHistory(history);
        QCOMPARE(fit.fits.size(), 2U);
        QCOMPARE(fit.failures.at(0).family, Family::Gamma);
        QVERIFY_THROWS_EXCEPTION(InputError, delayModelFrom(history, fit, Family::Gamma));
    }

    void refusalsNameTheCause() {
        const auto repeated = [](const std::vector<Observation>& rows) {
            History history{.name = "trips.csv"};
            for (int i = 0; i < 10; ++i) {
                history.rows.insert(history.rows.end(), rows.begin(), rows.end());
            }
            return history;
        };
        QCOMPARE(refusal(exactHistory({})), "trips.csv: the history has no rows");
        QVERIFY(refusal(exactHistory({1, 2})).contains("too few events"));
        QVERIFY(refusal(repeated({{3, unbounded}, {4, unbounded}})).contains("all delays are censored"));
        QVERIFY(refusal(repeated({{3, 3}})).contains("all delays are equal"));
        QVERIFY(refusal(repeated({{0, 0}, {-1, -1}})).contains("zero or early"));
        QVERIFY(refusal(repeated({{1, 2}, {5, 4}})).contains("row 2: the minimum 5 is above the maximum 4"));
        QVERIFY(refusal(exactHistory({1, std::nan("")})).contains("row 2"));
        QVERIFY(refusal(repeated({{0, 5}, {5, unbounded}})).contains("does not converge"));
        QVERIFY(refusal(repeated({{0, 5}, {5, 10}})).contains("does not converge"));
        QVERIFY(refusal(exactHistory({1, 2, 3, 4, 5}), DelayMode::Proportional).contains("planned time"));
    }

    void aStopRequestEndsTheFit() {
        const std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 fitHistory(exactHistory({1, 2, 3, 4, 5}), {}, source.get_token()));
    }

    void plannedTimesChooseTheMode() {
        QCOMPARE(fitHistory(plannedHistory(DelayMode::PerLeg)).mode, DelayMode::PerLeg);
        History history = plannedHistory(DelayMode::Proportional);
        const HistoryFit fit = fitHistory(history);
        QCOMPARE(fit.mode, DelayMode::Proportional);
        LEEWAY_NEAR(fitOf(fit, Family::Weibull).law.second, 0.3, 0.03);
        QCOMPARE(fitHistory(history, DelayMode::PerLeg).mode, DelayMode::PerLeg);
        history.rows[7].planned = 0;
        QCOMPARE(fitHistory(history).mode, DelayMode::PerLeg);
    }

    void aLegGetsItsOwnLawFromThirtyRows() {
        History history = drawnHistory({.first = 3, .second = 2}, 200, 1);
        history.legs = {{"a", "b"}, {"b", "a"}};
        for (int i = 0; i < 59; ++i) {
            history.rows[i] = {5 * history.rows[i].low, 5 * history.rows[i].low, 0, i < 30 ? 1 : 0};
        }
        const HistoryFit fit = fitHistory(history);
        QCOMPARE(delayModelFrom(history, fit).law, fit.fits[0].law);
        for (const Family family : {Family::Weibull, Family::Empirical}) {
            const DelayModel model = delayModelFrom(history, fit, family);
            QCOMPARE(model.legLaws.size(), 1U);
            QCOMPARE(model.legLaws[0].from, "b");
            QCOMPARE(model.legLaws[0].law.family, family);
            LEEWAY_NEAR(quantile(model.legLaws[0].law, 0.5), 10 * std::cbrt(std::log(2)), 2);
        }
    }

    void anySmallHistoryIsRefusedOrGivesValidLaws() {
        int fitted = 0;
        for (int seed = 0; seed < 300; ++seed) {
            model::Random random(seed);
            History history;
            for (int rows = 5 + random.below(12); rows > 0; --rows) {
                const double low = random.below(6) - 1;
                const int kind = random.below(2 + seed % 2);
                history.rows.push_back(
                    {low, kind == 0 ? low : (kind == 1 ? unbounded : low + random.below(4))});
            }
            if (refusal(history).isEmpty()) {
                const HistoryFit fit = fitHistory(history);
                validate(Settings{.delay = delayModelFrom(history, fit, Family::Empirical)});
                QVERIFY(fit.fits[0].distance >= 0 && fit.fits[0].distance < 1);
                QVERIFY(std::ranges::is_sorted(fit.survival, std::greater(), &SurvivalStep::survival));
                ++fitted;
            }
        }
        QVERIFY(fitted > 50);
    }
};

LEEWAY_TEST(FitTest);

}  // namespace leeway::test

#include "fit_test.moc"
