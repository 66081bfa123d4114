#include "tests/support/instances.h"
#include "tests/ui/window/driver.h"
#include "ui/dialogs/move_dialog.h"
#include "ui/map/map_view.h"
#include "ui/timeline/timeline_view.h"

#include <QAction>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>

namespace leeway::test {

class SteeringTest : public QObject {
    Q_OBJECT

    using Itineraries = model::Itineraries;

    /// Vehicle 1 serves 1 and 2 in the east, vehicle 2 serves 3 and 4 in the west, and each has time for stop
    /// 5 but not for the other side. Stop 5 is worth nothing, and 6 is out of reach.
    static void twoSides(Project& project) {
        project.instance =
            instanceAt({{0, -2}, {10, -2}, {10, 2}, {-10, -2}, {-10, 2}, {0, 5}, {0, 17}, {0, 2}}, 2, 30);
        project.instance.stops[0].reward = project.instance.stops[5].reward = 0;
        project.settings.delay = noDelays();
        project.plans = {evaluate(project.instance, project.settings, {{0, 1, 2, 7}, {0, 3, 4, 7}})};
    }

    static Itineraries routesOf(Driver& user) {
        user.waitForRest();
        return user.window.workspace().steering.routes();
    }

    static QString effectOf(Driver& user) {
        Driver::waitFor([&] { return user.label("moveEffect").contains("Expected reward"); },
                        "the move's figures");
        return user.label("moveEffect");
    }

    static QPoint between(const ui::MapView& map, int from, int to) {
        return ((map.positionOf(from) + map.positionOf(to)) / 2).toPoint();
    }

    const Itineraries atFirst_{{1, 2}, {3, 4}};

private slots:
    void aSkippedStopDroppedOnARouteStaysThereAndUndoes() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        ui::MapView& map = user.window.page().mapPanel().map();
        const Instance before = user.document.instance();
        Driver::dragOver(map, map.positionOf(5).toPoint(), between(map, 4, 7));
        QCOMPARE(effectOf(user),
                 "Stop 5: locked to Vehicle 2.\nExpected reward 4 → 4 (±0). Risk of lateness 0% → 0%.");
        QVERIFY(!user.document.isModified());
        QTest::mouseRelease(&map, Qt::LeftButton, {}, between(map, 4, 7));
        QCOMPARE(routesOf(user), (Itineraries{{1, 2}, {3, 4, 5}}));
        QVERIFY(user.document.instance().stops == before.stops);
        QCOMPARE(user.cell("stops", 5, ui::StopsModel::Outcome), "Vehicle 2, stop 3, locked");

        user.trigger("save");
        user.waitForRest();
        user.trigger("undo");
        QCOMPARE(user.window.workspace().steering.routes(), atFirst_);
        QVERIFY(user.document.instance() == before);
        Driver next;
        next.openAndSolve(user.path("a.leeway"));
        QCOMPARE(routesOf(next), (Itineraries{{1, 2}, {3, 4, 5}}));
    }

    void aDropThatBreaksALimitIsShownKeptAndFlagged() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        ui::MapView& map = user.window.page().mapPanel().map();
        Driver::dragOver(map, map.positionOf(6).toPoint(), between(map, 1, 2));
        QVERIFY2(effectOf(user).contains(
                     "4 → 2 (−2). Risk of lateness 0% → 100%.\nAs it stands, it breaks a limit."),
                 qPrintable(effectOf(user)));
        QTest::keyClick(&map, Qt::Key_Escape);
        QTest::mouseRelease(&map, Qt::LeftButton, {}, between(map, 1, 2));
        QVERIFY(!user.document.isModified());

        Driver::dragOver(map, map.positionOf(6).toPoint(), between(map, 1, 2));
        QTest::mouseRelease(&map, Qt::LeftButton, {}, between(map, 1, 2));
        QCOMPARE(routesOf(user).front(), std::vector{6});
        QCOMPARE(user.label("expectedReward"), "2");
        QVERIFY(user.banner("remark").startsWith("Your locks are kept, and break a limit."));
        user.trigger("unlockAll");
        user.waitForRest();
        QCOMPARE(user.banner("remark"), "");
    }

    void shiftLocksTheWholeRouteAndCtrlMovesThePlace() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        ui::MapView& map = user.window.page().mapPanel().map();
        const QPoint onRoute = between(map, 4, 7);
        Driver::dragOver(map, map.positionOf(5).toPoint(), onRoute, Qt::ShiftModifier);
        QVERIFY(effectOf(user).startsWith("Stop 5: on Vehicle 2, with its whole route locked."));
        QTest::mouseRelease(&map, Qt::LeftButton, Qt::ShiftModifier, onRoute);
        QCOMPARE(routesOf(user), (Itineraries{{1, 2}, {3, 4, 5}}));
        QVERIFY(model::Locks(user.document.instance()).holdsRoute(1));
        user.trigger("undo");
        user.waitForRest();

        Driver::dragOver(map, map.positionOf(5).toPoint(), onRoute, Qt::ControlModifier);
        QTest::mouseRelease(&map, Qt::LeftButton, Qt::ControlModifier, onRoute);
        QVERIFY(user.document.instance().locks.empty());
        LEEWAY_NEAR(user.document.instance().stops[5].position.x, -5, 0.2);
    }

    void anIdleVehicleTakesADroppedStop() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, [](Project& project) {
            twoSides(project);
            project.instance.vehicles = 3;
        }));
        ui::MapView& map = user.window.page().mapPanel().map();
        // The pockets lie along the map's foot, from the right: Leave out, then the idle vehicles.
        QPoint pocket = map.mapArea().bottomRight() - QPoint(20, 20);
        pocket.rx() -= map.fontMetrics().horizontalAdvance("Leave out") + 3 * map.fontMetrics().height();
        Driver::dragOver(map, map.positionOf(5).toPoint(), pocket);
        QVERIFY(effectOf(user).startsWith("Stop 5: locked to Vehicle 3."));
        QTest::mouseRelease(&map, Qt::LeftButton, {}, pocket);
        QCOMPARE(std::ranges::count(routesOf(user).at(2), 5), 1);
    }

    void theListReordersAndLeavesOut() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        auto& list = user.find<QTableView>("arrivals");
        const auto row = [&](int index) { return list.visualRect(list.model()->index(index, 0)); };
        Driver::dragOver(*list.viewport(), row(2).center(), row(1).topRight());
        QTest::mouseRelease(list.viewport(), Qt::LeftButton, {}, row(1).topRight());
        QCOMPARE(routesOf(user), (Itineraries{{2, 1}, {3, 4}}));
        QVERIFY(user.find<QAction>("lockRoute").isChecked());

        const ui::MapView& map = user.window.page().mapPanel().map();
        const QPoint out =
            list.viewport()->mapFromGlobal(map.mapToGlobal(map.mapArea().bottomRight() - QPoint(20, 20)));
        Driver::dragOver(*list.viewport(), row(1).center(), out);
        QTest::mouseRelease(list.viewport(), Qt::LeftButton, {}, out);
        QCOMPARE(routesOf(user), (Itineraries{{1}, {3, 4}}));
        QVERIFY(user.document.instance().stops[2].excluded);
    }

    void theTimelineHandsAStopToAnotherVehicle() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        user.trigger("dayControls");
        auto& timeline = user.find<ui::TimelineView>("timeline");
        Driver::reveal(timeline);
        const QPoint to = timeline.positionOf(1, 1) + QPoint(8, 0);
        Driver::dragOver(*timeline.viewport(), timeline.positionOf(0, 2), to);
        QTest::mouseRelease(timeline.viewport(), Qt::LeftButton, {}, to);
        QCOMPARE(user.window.workspace().steering.routes(), (Itineraries{{1}, {3, 2, 4}}));
        // The rest is solved around the lock, which here makes the vehicles change sides.
        QCOMPARE(routesOf(user), (Itineraries{{3, 4}, {1, 2}}));
        const auto& effect = user.window.workspace().steering.effect();
        QTRY_VERIFY(effect &&
                    effect->text().endsWith("again: Expected reward 4 → 4 (±0). Risk of lateness 0% → 0%."));
    }

    void theKeyboardDoesTheSameAndTheBaselineShowsIt() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        user.trigger("keepBaseline");
        QVERIFY(user.planner.isCurrent() && !user.planner.isActive());
        user.window.page().stops().selectStop(3);
        user.trigger("moveLater");
        user.window.page().stops().selectStop(5);
        user.trigger("moveTo");
        auto& dialog = user.dialog<ui::MoveDialog>();
        QTRY_VERIFY(user.label("effect").contains("Stop 5: locked to Vehicle 1.\nExpected reward"));
        dialog.accept();
        QCOMPARE(routesOf(user), (Itineraries{{1, 2, 5}, {4, 3}}));

        user.window.workspace().stopEdits.remove({1});
        user.trigger("save");
        user.waitForRest();
        Driver next;
        next.openAndSolve(user.path("a.leeway"));
        QCOMPARE(next.find<QTableView>("changes").model()->rowCount(), 2);
        QCOMPARE(next.cell("changes", 0, 0) + next.cell("changes", 0, 1) + next.cell("changes", 0, 3),
                 "Added5Vehicle 1");
        QCOMPARE(next.cell("changes", 1, 0) + next.cell("changes", 1, 3), "New orderVehicle 2");
        QVERIFY(next.label("baselineFigures").startsWith("Expected reward 4 → 3 (−1)."));
    }

    void aVehicleKeepsItsNumberWhenAnotherStaysHome() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        user.window.workspace().stopEdits.remove({1, 2});
        QCOMPARE(routesOf(user), (Itineraries{{}, {1, 2}}));
        QCOMPARE(user.cell("routes", 0, 0), "Vehicle 2");
    }

    void aStaleRouteWithoutAVehicleTakesNoStop() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        user.document.editInstance("", [](Instance& instance) { instance.vehicles = 1; });
        ui::MapView& map = user.window.page().mapPanel().map();
        Driver::dragOver(map, map.positionOf(5).toPoint(), between(map, 4, 7));
        QVERIFY(!user.window.workspace().steering.effect());
        QTest::keyClick(&map, Qt::Key_Escape);
    }

    void aNarrowListKeepsItsNamesWhole() {
        Driver user;
        user.window.resize(1024, 560);
        user.openAndSolve(user.writeProject("a.leeway", 6, [](Project& project) {
            twoSides(project);
            project.instance.stops[1].name = "Windlass Fishmonger";
        }));
        const auto& list = user.find<QTableView>("arrivals");
        QTRY_VERIFY(list.columnWidth(0) >= list.sizeHintForIndex(list.model()->index(1, 0)).width() &&
                    list.horizontalHeader()->length() <= list.viewport()->width());
    }

    void manyStopsChangeAtOnceAndTheOthersFollowTheDefault() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 6, twoSides));
        const auto services = [&] {
            std::vector<double> times;
            for (const Stop& stop : user.document.instance().stops) {
                times.push_back(stop.service);
            }
            return times;
        };
        auto& table = user.find<QTableView>("stops");
        QAbstractItemModel& model = *table.model();
        table.selectionModel()->select({model.index(0, 0), model.index(2, 0)},
                                       QItemSelectionModel::Select | QItemSelectionModel::Rows);
        model.setData(model.index(1, ui::StopsModel::Service), "2");
        user.trigger("defaultService");
        user.type("service", "0.5", &user.dialog<QDialog>());
        user.trigger("addStop");
        QCOMPARE(services(), (std::vector<double>{0, 2, 2, 0.5, 0.5, 0.5, 0.5, 0, 0.5}));

        table.selectAll();
        user.trigger("changeStops");
        user.find<QComboBox>("column").setCurrentText("Service");
        user.find<QLineEdit>("value").setText("1");
        user.dialog<QDialog>().accept();
        QCOMPARE(services(), (std::vector<double>{0, 1, 1, 1, 1, 1, 1, 0, 1}));
        QCOMPARE(user.document.undoStack().count(), 4);
    }
};

LEEWAY_TEST(SteeringTest);

}  // namespace leeway::test

#include "steering_test.moc"
