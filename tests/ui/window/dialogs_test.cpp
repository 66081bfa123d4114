#include "tests/ui/window/driver.h"
#include "ui/dialogs/compare_dialog.h"
#include "ui/dialogs/history_dialog.h"
#include "ui/dialogs/import_dialog.h"

#include <QComboBox>
#include <QDateEdit>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPushButton>

namespace leeway::test {

class DialogsTest : public QObject {
    Q_OBJECT

    /// 200 evenly spread quantiles of the exponential law of mean 2.
    static QByteArray exponentialLog(const QByteArray& header) {
        QByteArray log = header + '\n';
        for (int row = 0; row < 200; ++row) {
            log += "trip," + QByteArray::number(-2 * std::log(1 - (row + 0.5) / 200)) + '\n';
        }
        return log;
    }

private slots:
    void aTableIsImportedWithACorrectedColumn() {
        Driver user;
        user.open(user.write("stops.csv", "name,lat,lon,apples\nDepot,50,8,0\nA,50.01,8,4\nB,50,8.01,6\n"));
        auto& dialog = user.dialog<ui::ImportDialog>();
        QCOMPARE(user.find<QComboBox>("column_lat", &dialog).currentText(), "lat");
        user.choose("column_reward", "apples", &dialog);
        user.find<QDoubleSpinBox>("vehicles", &dialog).setValue(3);
        user.find<QDoubleSpinBox>("speed", &dialog).setValue(12);
        user.type("deadline", "90", &dialog);
        QTRY_VERIFY(user.document.isOpen());
        user.waitForRest();
        const Instance& instance = user.document.instance();
        QCOMPARE(std::tuple(instance.vehicles, instance.deadline, instance.speed), std::tuple(3, 90.0, 12.0));
        QCOMPARE(user.planner.shown().plan.reward, 10);
        QVERIFY(!user.banner("notices").isEmpty());
    }

    void aTableWithoutCoordinatesAsksForItsMatrix() {
        Driver user;
        user.open(user.write("stops.csv", "id,reward\nD,0\nA,4\n"));
        auto& dialog = user.dialog<ui::ImportDialog>();
        user.click("import", &dialog);
        QTRY_VERIFY(dialog.findChild<ui::Banner*>()->text().contains("matrix"));
        user.find<QLineEdit>("matrix", &dialog).setText(user.write("times.csv", ",D,A\nD,0,3\nA,5,0\n"));
        user.click("import", &dialog);
        QTRY_VERIFY(user.document.isOpen());
        user.waitForRest();
        QCOMPARE(user.cell("routes", 0, 3), "8.0");
    }

    void aHistoryIsFittedAndPlannedWith() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 8));
        user.trigger("importHistory");
        user.answerFileDialog(user.write("log.csv", exponentialLog("what,oops")));
        auto& dialog = user.dialog<ui::HistoryDialog>();
        QTRY_VERIFY(user.find<ui::Banner>("notices", &dialog).text().contains("pick the columns"));
        QVERIFY(!user.find<QPushButton>("plan", &dialog).isEnabled());

        user.choose("column_delay", "oops", &dialog);
        QTRY_VERIFY(user.find<QPushButton>("plan", &dialog).isEnabled());
        QVERIFY(user.cell("fits", 2, 0).startsWith("Lognormal"));
        user.type("size", "2", &dialog);
        LEEWAY_NEAR(user.label("prediction").section(' ', -1).chopped(1).toDouble(), 100 / std::exp(1.0), 1);

        user.click("plan", &dialog);
        LEEWAY_NEAR(user.document.settings().delay.law->second, 2, 0.05);
        QCOMPARE(user.find<QComboBox>("preset").currentText(), "From history");
        user.choose("family", "Empirical");
        QCOMPARE(user.document.settings().delay.law->family, Family::Empirical);
        user.waitForRest();
        QVERIFY(user.figuresLookCurrent());

        user.trigger("save");
        user.waitForRest();
        user.trigger("close");
        user.open(user.path("a.leeway"));
        QTRY_COMPARE(user.find<QComboBox>("preset").currentText(), "From history");
        QVERIFY(user.window.page().charts().currentChart(ui::ChartKind::HistoryFit));
    }

    // Legs to a take half their planned time and those to b twice it, and all a third more in the last week.
    void aDatedLogIsPooledAndBacktested() {
        QString log = "date,from,to,planned,actual,planned_service,actual_service\n";
        for (int row = 0; row < 280; ++row) {
            const double luck = (1 + 0.02 * (row % 7 - 3)) * (row < 210 ? 1 : 1.33);
            log += QString::asprintf("2025-02-%02d,s,%c,20,%.3f,5,%d\n", row / 10 + 1, "ab"[row % 2],
                                     (row % 2 == 0 ? 10 : 40) * luck, 4 + row % 5);
        }
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 8));
        user.trigger("importHistory");
        user.answerFileDialog(user.write("log.csv", log.toUtf8()));
        auto& dialog = user.dialog<ui::HistoryDialog>();
        const auto& verdict = user.find<ui::Banner>("verdict", &dialog);
        QTRY_VERIFY(verdict.text().contains("too hopeful") && verdict.text().contains("drifted"));
        QVERIFY(verdict.text().contains("on 70 later") && !verdict.text().contains("--"));
        QVERIFY(user.cell("fits", 0, 0).startsWith("Pooled"));
        user.find<QDateEdit>("testFrom", &dialog).setDate({2025, 2, 26});
        QTRY_VERIFY(verdict.text().contains("on 30 later"));

        user.click("plan", &dialog);
        const auto delay = [&] { return user.document.settings().delay; };
        QVERIFY(delay().pooled && delay().correlation > 0.3 && delay().service);
        QCOMPARE(user.find<QComboBox>("family").currentText(), "Pooled");
        QCOMPARE(user.find<QComboBox>("services").currentText(), "From history");
        user.choose("services", "As planned");
        user.choose("family", "Gamma");
        QVERIFY(!delay().pooled && delay().correlation == 0 && !delay().service);
        user.choose("family", "Pooled");
        QVERIFY(delay().pooled);
        user.waitForRest();
        QVERIFY(user.figuresLookCurrent());
    }

    void aBadFileDoesNotEndAComparison() {
        Driver user;
        user.open(user.writeProject("a.leeway", 8, [](Project& project) {
            project.settings.delay = {DelayLaw{Family::Gamma, 1, 1}, DelayMode::PerLeg};
        }));
        user.trigger("compare");
        auto& dialog = user.dialog<ui::CompareDialog>();
        // The one route has 5 to spare for two exponential delays: late with probability 6 exp(-5).
        dialog.addFiles({user.write("bad.txt", "n 3\nm 1\ntmax 9\n0 0 0\n1 x 1\n2 2 0\n"),
                         user.write("good.txt", "n 3\nm 1\ntmax 15\n0 0 0\n5 0 100\n10 0 0\n")});
        user.click("run", &dialog);
        Driver::waitFor([&] { return user.find<QPushButton>("add", &dialog).isEnabled(); }, "the comparison");
        QVERIFY(user.cell("comparison", 1, 6).startsWith("Line 5"));
        QCOMPARE(user.cell("comparison", 2, 1), "100");
        QCOMPARE(user.cell("comparison", 2, 3), "95.96");
        QCOMPARE(user.cell("comparison", 2, 5), "4%");
        LEEWAY_NEAR(user.cell("comparison", 3, 1).toDouble(),
                    (user.cell("comparison", 0, 1).toDouble() + 100) / 2, 0.1);

        user.click("saveTable", &dialog);
        user.answerFileDialog(user.path("gaps.csv"));
        QVERIFY(user.read("gaps.csv").contains("good,100,95.9"));
    }

    void aComparisonStops() {
        Driver user;
        user.open(user.writeProject("long.leeway", 40, searchForLong));
        user.trigger("compare");
        auto& dialog = user.dialog<ui::CompareDialog>();
        user.click("run", &dialog);
        QTRY_COMPARE(user.cell("comparison", 0, 6), "Searching…");
        user.click("run", &dialog);
        QCOMPARE(user.cell("comparison", 0, 6), "Stopped");
    }
};

LEEWAY_TEST(DialogsTest);

}  // namespace leeway::test

#include "dialogs_test.moc"
