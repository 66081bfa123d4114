#include <leeway/internal/forecast.h>
#include <leeway/internal/laws.h>
#include <leeway/study.h>

#include "tests/core/survival/histories.h"
#include "tests/core/survival/true_trips.h"
#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

namespace leeway::test {

class PooledTest : public QObject {
    Q_OBJECT

    static constexpr Forecast levelScores{-1.2815516, 0, 1.2815516, 1.6448536, 2.3263479};
    static constexpr int places = 20;

    static TrueTrips tripsOf(const TripProcess& process, std::uint64_t seed = 1) {
        return {randomInstance(seed, places - 2, 1, 100), process, seed};
    }

    /// The mean of |forecast / truth - 1| over the history's rows and the levels.
    static double errorOf(const DelayModel& model, const History& history, const TrueTrips& truth) {
        const std::vector<Forecast> forecasts = forecast(model, history);
        double sum = 0;
        for (std::size_t row = 0; row < forecasts.size(); ++row) {
            const int leg = history.rows[row].leg;
            for (std::size_t level = 0; level < levelScores.size(); ++level) {
                sum += std::abs(
                    forecasts[row][level] / truth.timeAt(leg / places, leg % places, levelScores[level]) - 1);
            }
        }
        return sum / static_cast<double>(forecasts.size() * levelScores.size());
    }

    static Backtest backtestOf(const History& history) {
        const SplitHistory split = splitHistory(history, *usualTestStart(history));
        return backtest(split, bestDelayModel(split.before, fitHistory(split.before)));
    }

private slots:
    void quantilesAndCorrelationAreRecovered() {
        for (const TripProcess& process :
             {TripProcess{}, {.correlation = 0.3}, {.pace = 2, .correlation = 0.15, .watched = 0.6}}) {
            TrueTrips truth = tripsOf(process);
            const History history = truth.log(500, 8);
            const HistoryFit fit = fitHistory(history);
            QVERIFY(fit.pooled && fit.pooled->isBetter && fit.correlation);
            LEEWAY_NEAR(errorOf(bestDelayModel(history, fit), history, truth), 0, 0.035);
            LEEWAY_NEAR(fit.correlation->estimate, process.correlation, 0.05);
            QVERIFY(fit.correlation->lower <= fit.correlation->estimate &&
                    fit.correlation->estimate < fit.correlation->upper);
            QCOMPARE(fit.pooled->model.correlation, fit.correlation->estimate);
        }
    }

    void plansAreLateAsOftenAsTheySay() {
        for (const TripProcess& process : {TripProcess{.pace = 0.6}, {.correlation = 0.3, .service = 0.4}}) {
            Instance instance = randomInstance(2, places - 2, 2, 110);
            for (Stop& stop : instance.stops) {
                stop.service = 5;
            }
            TrueTrips truth(instance, process, 2);
            const History history = truth.log(800, 10);
            const DelayModel model = bestDelayModel(history, fitHistory(history));
            const Plan plan =
                solve(instance, {.p = 0.3, .delay = model, .iterations = 100, .threads = 1}).plan;
            QVERIFY(plan.lateProbability > 0.03 && (plan.gamma < 0 || process.pace > 0.6));
            LEEWAY_NEAR(truth.lateShare(plan, instance.deadline, 10'000), plan.lateProbability, 0.035);
        }
    }

    void unknownPlacesGetAWiderLawOfTheSameMiddle() {
        const History history = tripsOf({.noise = 0.1, .places = 0.15}).log(200, 10);
        const DelayModel model = fitHistory(history).pooled->model;
        const History legs{
            .rows = {{.planned = 20, .leg = 0}, {.planned = 20, .leg = 1}, {.planned = 20, .leg = 2}},
            .legs = {history.legs[1], {history.legs[1].from, "new"}, {"new", "newer"}}};
        const std::vector<Forecast> times = forecast(model, legs);
        const auto width = [&](int leg) {
            return std::log(times[leg][2] / times[leg][0]) / (2 * levelScores[2]);
        };
        LEEWAY_NEAR(width(0), 0.1, 0.03);
        LEEWAY_NEAR(width(1), std::hypot(0.1, 0.15), 0.06);
        LEEWAY_NEAR(width(2), std::hypot(0.1, 0.15, 0.15), 0.06);
        LEEWAY_NEAR(times[2][1], 16, 2);
    }

    void aCountedRowIsAsItsCopies() {
        History counted;
        History copied;
        for (const auto& [delay, count] :
             {std::pair(-2.0, 90), {1.0, 200}, {3.0, 80}, {6.0, 25}, {12.0, 5}}) {
            counted.rows.push_back({delay, delay, 20, -1, count});
            copied.rows.insert(copied.rows.end(), count, {delay, delay, 20});
        }
        const HistoryFit first = fitHistory(counted);
        const HistoryFit second = fitHistory(copied);
        QVERIFY(first.fits[0].law == second.fits[0].law && first.empirical == second.empirical);
        for (const double level : {0.1, 0.5, 0.85}) {
            LEEWAY_NEAR(UnknownLeg(first.pooled->model, 20).delayAt(level),
                        UnknownLeg(second.pooled->model, 20).delayAt(level), 0.7);
        }
    }

    void aLogWithoutALateLegStillFits() {
        TrueTrips truth = tripsOf({.pace = 0.3, .noise = 0.1, .places = 0.05});
        const History history = truth.log(100, 10);
        const HistoryFit fit = fitHistory(history);
        QCOMPARE(fit.zeroShare, 1.0);
        LEEWAY_NEAR(errorOf(bestDelayModel(history, fit), history, truth), 0, 0.03);
        validate(Settings{.delay = delayModelFrom(history, fit, Family::Empirical)});
    }

    void aTrueFamilyIsKept() {
        History history = drawnHistory({Family::Weibull, 1.5, 5}, 500, 1);
        LEEWAY_REFUSED(chosenDelays(history, fitHistory(history), ModelChoice::Pooled), "0: .*planned");
        model::Random random(2);
        for (Observation& row : history.rows) {
            row.planned = random.between(5, 60);
        }
        const HistoryFit fit = fitHistory(history);
        QVERIFY(fit.pooled && !fit.correlation &&
                bestDelayModel(history, fit) == delayModelFrom(history, fit));
    }

    void servicesFollowTheLog() {
        const ServiceModel service = *fitHistory(tripsOf({.service = 0.4}).log(200, 10)).service;
        for (std::size_t level = 0; level < 4; ++level) {
            LEEWAY_NEAR(std::log(service.fastest + quantile(service.law, forecastLevels[level])),
                        0.4 * levelScores[level], 0.05);
        }
    }

    void onlyTheUsersCorrelationOutlivesAModel() {
        const DelayModel pooled{.correlation = 0.2, .pooled = PooledModel{}};
        DelayModel delay;
        model::useFitted(delay, pooled);
        QCOMPARE(delay.correlation, 0.2);
        model::useFitted(delay, {});
        QCOMPARE(delay.correlation, 0.0);
        delay.correlation = 0.6;
        model::useFitted(delay, pooled);
        QCOMPARE(delay.correlation, 0.6);
    }

    void aBacktestTellsTrueFromHopefulAndDrifted() {
        History history = tripsOf({.correlation = 0.4, .watched = 0.2}).log(400, 10);
        const Backtest fair = backtestOf(history);
        QVERIFY(!fair.isTooHopeful && !fair.isTooCautious && !fair.hasDrifted);
        QVERIFY(fair.fittedRows == 3000 && fair.testedRows == 1000 && fair.sumCount == 100);
        LEEWAY_NEAR(fair.legs[2].held, 0.9, 0.04);
        LEEWAY_NEAR(fair.sums[2].held, 0.9, 0.08);
        for (Observation& row : std::span(history.rows).subspan(3000)) {
            row.low += 0.25 * (row.planned + row.low);
            row.high += 0.25 * (row.planned + row.high);
        }
        const Backtest slower = backtestOf(history);
        LEEWAY_NEAR(slower.drift, 0.25, 0.06);
        QVERIFY(verdictOf(slower).starts_with("The model is too hopeful") && slower.hasDrifted);
        LEEWAY_REFUSED(splitHistory(history, -1), "0: .*nothing to fit");
        LEEWAY_REFUSED(splitHistory(exactHistory({1, 2}), 0), "0: .*no dates");
    }

    void theLossIsThePinballLoss() {
        // The delay is even on (0, 10). A delay of 7 misses its quantiles by 6, 2, -2, -2.5 and -2.9.
        const DelayModel even{DelayLaw{.family = Family::Empirical, .knots = {{0, 0}, {10, 1}}},
                              DelayMode::PerLeg};
        const Backtest test = backtest({.after = {{7, 7, 20, -1, 1, 0.0}}}, even);
        LEEWAY_NEAR(test.loss, (0.6 + 1 + 0.2 + 0.125 + 0.029) / 5, 1e-9);
        QVERIFY(test.legs[1].held == 0 && test.legs[2].held == 1 && test.sums.empty());
    }

    void oddLogsFitOrAreRefused() {
        int fitted = 0;
        for (int seed = 0; seed < 60; ++seed) {
            model::Random random(seed);
            History history{.legs = {{"a", "b"}, {"b", "a"}, {"a", "a"}}};
            const double scale = std::pow(10, random.between(-4, 6));
            const int values = 1 + random.below(6);
            const double censored = random.below(3) * 0.45;
            for (int row = 20 + random.below(40); row > 0; --row) {
                const double planned = scale * (1 + random.below(values));
                const double low = scale * random.below(2 * values + 2) - planned;
                const double gap = !random.chance(censored) ? 0 : (random.chance(0.5) ? scale : unbounded);
                history.rows.push_back({low, low + gap, planned, random.below(4) - 1,
                                        1 + random.below(seed % 3 == 0 ? 100'000 : 1),
                                        1440.0 * random.below(9)});
            }
            try {
                SplitHistory split = splitHistory(history, 7 * 1440);
                for (Observation& row : split.after) {
                    row.count = 1;
                }
                const DelayModel model =
                    chosenDelays(split.before, fitHistory(split.before), ModelChoice::Pooled);
                const double loss = backtest(split, model).loss / scale;
                QVERIFY2(loss < 1e3,
                         qPrintable(QString("seed %1, censored %2: %3").arg(seed).arg(censored).arg(loss)));
                ++fitted;
            } catch (const InputError& error) {
                QVERIFY(!error.cause().empty());
            }
        }
        QVERIFY2(fitted >= 25, qPrintable(QString::number(fitted)));
    }

    void nearlyConstantDelaysFit() {
        const History history = drawnHistory({Family::Lognormal, std::log(100), 5e-5}, 400, 1);
        const DelayLaw law = fitHistory(history).fits[0].law;
        LEEWAY_NEAR(quantile(law, 0.5), 100, 1e-3);
        LEEWAY_NEAR(quantile(law, 0.8413) - quantile(law, 0.5), 0.005, 5e-4);
    }

    void largeGammaShapesDoNotOverflow() {
        for (const double shape : {171.0, 200.0, 5000.0, 1e6}) {
            const DelayLaw law{Family::Gamma, shape, 1 / shape};
            for (const double small : {1e-300, 1e-20, 1e-12, 1e-3}) {
                QCOMPARE(survival(law, small), 1.0);
            }
            // The median is 1 - 1 / (3 shape), to first order.
            LEEWAY_NEAR(quantile(law, 0.5), 1 - 1 / (3 * shape), 1e-5);
        }
    }
};

LEEWAY_TEST(PooledTest);

}  // namespace leeway::test

#include "pooled_test.moc"
