#include <leeway/internal/replanning.h>

#include "tests/ui/window/driver.h"
#include "ui/document/paths.h"

#include <QAction>
#include <QLineEdit>

namespace leeway::test {

/// Two vans that leave a depot at 8:00 and are due back by 10:00, without delays. Each has room for three
/// stops. One serves the Mill and the Barn, 10 and 20 to the east, and the other the same to the west.
class ReplanTest : public QObject {
    Q_OBJECT

    static void openDay(Driver& user) {
        user.openAndSolve(user.writeProject("day.leeway", 4, [](Project& project) {
            Instance& day =
                project.instance = {.stops = {{.id = "depot"}}, .end = 0, .vehicles = 2, .deadline = 120};
            for (const auto& [id, x] :
                 {std::pair("Mill", 10.0), {"Barn", 20.0}, {"Quay", -10.0}, {"Dune", -20.0}}) {
                day.stops.push_back({.id = id, .position = {x, 0}, .reward = 10, .demand = {1}});
            }
            day.departure = 480;
            day.capacity = {3};
            day.clockTimes = true;
            project.settings.delay.law.reset();
            project.settings.iterations = 300;
            project.plans = {evaluate(day, project.settings, {{0, 1, 2, 0}, {0, 3, 4, 0}})};
        }));
    }

    static void begin(Driver& user) {
        openDay(user);
        user.window.workspace().progressEdits.follow(
            evaluate(user.document.day(), user.document.settings(), {{0, 1, 2, 0}, {0, 3, 4, 0}}));
        user.waitForRest();
    }

    static void typeLeft(Driver& user, int row, const QString& text) {
        QAbstractItemModel& model = *user.find<QTableView>("progress").model();
        model.setData(model.index(row, 2), text);
        user.waitForRest();
    }

    static const std::vector<ServedStop>& served(Driver& user) {
        return user.document.inputs().progress->served;
    }

private slots:
    void nothingOfItShowsUntilAskedFor() {
        Driver user;
        openDay(user);
        const int tabs = user.window.page().tables().count();
        QVERIFY(!user.window.page().progress().isVisible());
        user.trigger("replan");
        QVERIFY(user.window.page().progress().isVisible());
        QCOMPARE(user.find<QTableView>("progress").model()->rowCount(), 6);
        user.document.undoStack().undo();
        QCOMPARE(user.window.page().tables().count(), tabs);
        QVERIFY(!user.find<QAction>("replan").isChecked());
    }

    void aLateVanHandsOverAndTheChangeIsListed() {
        Driver user;
        begin(user);
        QTest::keyClicks(&user.find<QLineEdit>("now"), "8:05");
        user.click("serveAsPlanned");
        QCOMPARE(served(user).size(), 2);
        QCOMPARE(user.cell("progress", 0, 2), "08:10");
        QCOMPARE(user.cell("progress", 1, 2), "(08:20)");
        typeLeft(user, 0, "9:45");
        QTRY_COMPARE(user.label("carryingOn"), "Carrying on: 20 for the day, 100% risk.");
        QCOMPARE(user.label("replanned"), "This plan: 40 for the day, 0% risk.");
        QCOMPARE(user.cell("replanChanges", 0, 0), "Stop Barn moves from vehicle 1 to vehicle 2.");
        QCOMPARE(user.cell("stops", 1, ui::StopsModel::Outcome), "Served");
        QCOMPARE(user.cell("stops", 1, ui::StopsModel::Reward), "10");

        user.click("keepVehicles");
        user.waitForRest();
        QCOMPARE(user.cell("replanChanges", 0, 0), "Stop Barn is dropped from vehicle 1.");
        user.document.undoStack().undo();
        user.waitForRest();
        user.click("followPlan");
        user.waitForRest();
        QCOMPARE(user.find<QTableView>("replanChanges").model()->rowCount(), 0);
        QTRY_COMPARE(user.label("carryingOn"), "Carrying on: 40 for the day, 0% risk.");
    }

    void vansThatWereDueBackAreHomeAndNotLate() {
        Driver user;
        begin(user);
        QTest::keyClicks(&user.find<QLineEdit>("now"), "12:00");
        user.click("serveAsPlanned");
        user.waitForRest();
        QVERIFY(served(user).back() == (ServedStop{{"1", 2}, "depot", 520}));
        QCOMPARE(user.label("replanned"), "This plan: 40 for the day, 0% risk.");
        QCOMPARE(user.label("servedReward"), "Served so far: 40.");
        typeLeft(user, 0, "8:50");
        QCOMPARE(user.cell("progress", 1, 2), "(09:00)");
        QCOMPARE(user.label("servedReward"), "Served so far: 30.");
    }

    void ticksMarkAndUnmarkAndBadTimesAreRefused() {
        Driver user;
        begin(user);
        user.clickCell("progress", 4, 0, true);
        QVERIFY(served(user) == (std::vector<ServedStop>{{{"1", 2}, "Quay", 490}, {{"1", 2}, "Dune", 500}}));
        typeLeft(user, 4, "8:05");
        QVERIFY(user.banner("error").contains("earlier than"));
        user.window.workspace().stopEdits.remove({3});
        QVERIFY(user.banner("error").contains("has been served"));
        user.clickCell("progress", 3, 0, true);
        QCOMPARE(served(user).size(), 1);
    }

    void progressIsLoadedSavedAndExported() {
        Driver user;
        begin(user);
        user.click("loadProgress");
        user.answerFileDialog(user.write("progress.csv", "vehicle,stop,left\n1,Mill,9:55\n2,Quay,8:30\n"));
        QTRY_COMPARE(served(user).size(), 2);
        user.window.workspace().stopEdits.add({-25, 0});
        user.waitForRest();
        QVERIFY(user.banner("searchNotices").contains("late probability: vehicle 1."));
        const std::vector<Path> paths = user.planner.shown().plan.paths();
        QCOMPARE(paths.at(0), (Path{1, 0}));
        // The Dune, the new order and the Barn take 80 of its 90 minutes.
        QCOMPARE(paths.at(1).size(), 5);

        user.trigger("save");
        Driver::waitFor([&] { return !user.document.isModified(); }, "the save");
        const Project saved = openProject(ui::toPath(user.path("day.leeway"))).project;
        QVERIFY(saved.instance == user.document.day() && saved.progress == *user.document.inputs().progress);
        user.trigger("close");
        user.openAndSolve(user.path("day.leeway"));
        QCOMPARE(user.planner.shown().plan.paths(), paths);

        const QString folder = user.path("rest");
        user.trigger("everything");
        user.answerFileDialog(QDir().mkpath(folder) ? folder : QString());
        Driver::waitFor([&] { return QFile::exists(folder + "/report.pdf"); }, "the export");
        user.trigger("replan");
        user.waitForRest();
        QVERIFY(!model::isRestOfDay(user.document.instance()));
        QCOMPARE(user.planner.shown().plan.reward, 50);
    }
};

LEEWAY_TEST(ReplanTest);

}  // namespace leeway::test

#include "replan_test.moc"
