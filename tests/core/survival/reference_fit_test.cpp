#include "tests/core/survival/histories.h"
#include "tests/support/testing.h"

#include <QFile>

#include <algorithm>

namespace leeway::test {

/// Against fits and curves from R's fitdistrplus and survival.
class ReferenceFitTest : public QObject {
    Q_OBJECT

    static QList<QByteArrayList> table(const std::string& name) {
        QFile file(*dataDir() / (name + ".csv"));
        QList<QByteArrayList> rows;
        if (file.open(QIODevice::ReadOnly)) {
            file.readLine();
            while (!file.atEnd()) {
                rows.push_back(file.readLine().trimmed().split(','));
            }
        }
        return rows;
    }

    static HistoryFit fitOf(const std::string& name) {
        History history;
        for (const QByteArrayList& row : table("history/" + name)) {
            history.rows.push_back({row[0].toDouble(), row[1].isEmpty() ? unbounded : row[1].toDouble()});
        }
        return fitHistory(history);
    }

    static SurvivalStep stepAt(const HistoryFit& fit, double time) {
        return *(std::ranges::upper_bound(fit.survival, time, {}, &SurvivalStep::time) - 1);
    }

private slots:
    void familiesMatch() {
        const auto rows = table("reference/history_fits");
        QCOMPARE(rows.size(), 12);
        for (const QByteArrayList& row : rows) {
            const auto family =
                static_cast<Family>(QByteArrayList{"weibull", "gamma", "lognormal"}.indexOf(row[1]));
            const std::vector<FamilyFit> fits = fitOf(row[0].toStdString()).fits;
            const auto fit =
                std::ranges::find(fits, family, [](const FamilyFit& one) { return one.law.family; });
            QVERIFY(fit != fits.end());
            LEEWAY_NEAR(fit->law.first / row[2].toDouble(), 1, 1e-3);
            LEEWAY_NEAR(fit->law.second / row[3].toDouble(), 1, 1e-3);
            LEEWAY_NEAR(fit->logLikelihood, row[4].toDouble(), 0.002);
        }
    }

    void kaplanMeierMatches() {
        const HistoryFit fit = fitOf("right_censored");
        const auto rows = table("reference/right_censored_kaplan_meier");
        QVERIFY(!fit.turnbull && !rows.empty());
        for (const QByteArrayList& row : rows) {
            const SurvivalStep step = stepAt(fit, row[0].toDouble());
            LEEWAY_NEAR(step.survival, row[1].toDouble(), 1e-6);
            LEEWAY_NEAR(step.lower, row[2].toDouble(), 1e-6);
            LEEWAY_NEAR(step.upper, row[3].toDouble(), 1e-6);
        }
    }

    void turnbullMatches() {
        const HistoryFit fit = fitOf("interval_censored");
        const auto rows = table("reference/interval_censored_turnbull");
        QVERIFY(fit.turnbull && !rows.empty());
        for (const QByteArrayList& row : rows) {
            LEEWAY_NEAR(stepAt(fit, row[0].toDouble()).survival, row[1].toDouble(), 1e-6);
        }
    }

    void historiesDrawnFromAFamilyRaiseNoWarning() {
        for (const char* name : {"exact", "right_censored", "interval_censored", "mixed"}) {
            QVERIFY2(!fitOf(name).fitsBadly, name);
        }
    }
};

LEEWAY_DATA_TEST(ReferenceFitTest);

}  // namespace leeway::test

#include "reference_fit_test.moc"
