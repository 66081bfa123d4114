#include "tests/ui/window/driver.h"
#include "ui/dialogs/compare_dialog.h"
#include "ui/dialogs/history_dialog.h"
#include "ui/dialogs/import_dialog.h"

#include <QComboBox>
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
        QTRY_VERIFY(!dialog.findChild<ui::Banner*>()->text().isEmpty());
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
