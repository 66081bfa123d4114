#include "ui/map/map_view.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"
#include "tests/ui/views/samples.h"

#include <QApplication>
#include <QSignalSpy>

namespace leeway::ui {

class MapViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<MapView> map_;

    [[nodiscard]] QPoint at(int stop) const { return map_->positionOf(stop).toPoint(); }
    [[nodiscard]] QColor colourAt(int stop) const { return map_->grab().toImage().pixelColor(at(stop)); }

    void show(const Instance& instance) { map_->setInstance(std::make_shared<Instance>(instance)); }

    void drag(QPoint from, QPoint to) {
        QTest::mousePress(map_.get(), Qt::LeftButton, {}, from);
        QTest::mouseMove(map_.get(), to);
        QTest::mouseRelease(map_.get(), Qt::LeftButton, {}, to);
    }

    QString tipOf(int stop) {
        QHelpEvent help(QEvent::ToolTip, at(stop), map_->mapToGlobal(at(stop)));
        QApplication::sendEvent(map_.get(), &help);
        return test::shownTip();
    }

    QMenu* menuOf(int stop) {
        QContextMenuEvent event(QContextMenuEvent::Mouse, at(stop), map_->mapToGlobal(at(stop)));
        QApplication::sendEvent(map_.get(), &event);
        return map_->findChild<QMenu*>();
    }

private slots:
    void init() {
        map_ = std::make_unique<MapView>();
        show(test::diamondInstance());
        map_->setPlan(test::diamondPlan(), {{4, SkipReason::TooRisky}});
        test::showAt(*map_, {600, 400});
    }

    void cleanup() { map_.reset(); }

    void keepsItsAspectRatio() {
        for (const QSize size : {QSize(900, 300), QSize(300, 700)}) {
            map_->resize(size);
            const QPointF step = map_->positionOf(1) - map_->positionOf(0);
            LEEWAY_NEAR(step.y() / step.x(), -2, 1e-9);
            QVERIFY(map_->rect().contains(at(3)) && map_->rect().contains(at(5)));
        }
    }

    void coloursFollowRoutesPaletteHighlightAndStaleness() {
        QCOMPARE(colourAt(2), routeColour(0, Shade::Light));
        QCOMPARE(colourAt(3), routeColour(1, Shade::Light));
        QVERIFY(colourAt(4).lightness() > 190 && colourAt(4) != Qt::white);
        map_->highlightRoute(1);
        QVERIFY(colourAt(2).lightness() > 190);
        QCOMPARE(colourAt(3), routeColour(1, Shade::Light));
        map_->setPalette(QPalette(QColor(40, 40, 40)));
        QCOMPARE(colourAt(3), routeColour(1, Shade::Dark));
        map_->setStale(true);
        QVERIFY(colourAt(3).saturation() < 70);
    }

    void aCrowdIsDrawnInPlace() {
        Instance instance = test::randomInstance(1, 3000, 1, 100);
        instance.stops[1].position = {130, 50};
        instance.stops[1].reward = 100;
        show(instance);
        map_->fit();
        map_->setPlan({{{{0, 1, *instance.end}}}});
        QCOMPARE(colourAt(1), routeColour(0, Shade::Light));
    }

    void aPlanForOtherStopsIsLeftOut() {
        map_->setPlan({{{{0, 1, 99, 5}}}}, {{99, SkipReason::Displaced}});
        map_->setMoment(Moment{1, {{7}}});
        QVERIFY(colourAt(1) != routeColour(0, Shade::Light));
    }

    void zoomsAboutThePointerPansAndFits() {
        const QPointF first = map_->positionOf(1);
        const QPointF second = map_->positionOf(2);
        QWheelEvent wheel(first, first, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(map_.get(), &wheel);
        QCOMPARE(map_->positionOf(1), first);
        QCOMPARE(map_->positionOf(2), first + 1.25 * (second - first));
        drag({20, 300}, {50, 280});
        QCOMPARE(map_->positionOf(1), first + QPointF(30, -20));
        show(test::diamondInstance());
        QCOMPARE(map_->positionOf(1), first + QPointF(30, -20));
        QTest::keyClick(map_.get(), Qt::Key_Home);
        QCOMPARE(map_->positionOf(2), second);
    }

    void zoomsToTheRoutes() {
        Instance instance = test::diamondInstance();
        instance.stops[4].position = {2000, 0};
        show(instance);
        map_->fit();
        map_->setPlan(test::diamondPlan());
        QVERIFY(at(3).y() - at(1).y() < 20);
        QTest::keyClick(map_.get(), Qt::Key_End);
        QVERIFY(at(3).y() - at(1).y() > 300);
        QVERIFY(map_->rect().contains(at(1)) && map_->rect().contains(at(3)));
    }

    void theMouseSelectsMovesAndAdds() {
        const QSignalSpy selected(map_.get(), &MapView::stopSelected);
        const QSignalSpy moved(map_.get(), &MapView::moveRequested);
        const QSignalSpy added(map_.get(), &MapView::addRequested);
        QTest::mouseClick(map_.get(), Qt::LeftButton, {}, at(3));
        QCOMPARE(selected.value(0), QVariantList{3});
        QCOMPARE(moved.size(), 0);

        const QPoint between = (at(1) + at(2)) / 2;
        drag(at(4), between);
        QCOMPARE(moved.size(), 1);
        QCOMPARE(moved[0][0], 4);
        LEEWAY_NEAR(moved[0][1].value<Point>().x, 20, 0.2);
        LEEWAY_NEAR(moved[0][1].value<Point>().y, 20, 0.2);

        QTest::mouseDClick(map_.get(), Qt::LeftButton, {}, between);
        QCOMPARE(added.size(), 1);
        QCOMPARE(added[0][0].value<Point>(), moved[0][1].value<Point>());
    }

    void escapeCancelsADrag() {
        const QSignalSpy moved(map_.get(), &MapView::moveRequested);
        QTest::mousePress(map_.get(), Qt::LeftButton, {}, at(4));
        QTest::mouseMove(map_.get(), {40, 40});
        QTest::keyClick(map_.get(), Qt::Key_Escape);
        QTest::mouseRelease(map_.get(), Qt::LeftButton, {}, {40, 40});
        QCOMPARE(moved.size(), 0);
    }

    void stopsOfAMatrixAreNeitherMovedNorAdded() {
        Instance instance = test::diamondInstance();
        instance.metric = Metric::Matrix;
        show(instance);
        const QSignalSpy moved(map_.get(), &MapView::moveRequested);
        const QSignalSpy added(map_.get(), &MapView::addRequested);
        drag(at(4), at(4) + QPoint(40, 0));
        QTest::mouseDClick(map_.get(), Qt::LeftButton, {}, {20, 20});
        QCOMPARE(moved.size() + added.size(), 0);
    }

    void theKeyboardEditsAllButTheDepots() {
        const QSignalSpy deleted(map_.get(), &MapView::deleteRequested);
        const QSignalSpy required(map_.get(), &MapView::requireRequested);
        const QSignalSpy moved(map_.get(), &MapView::moveRequested);
        for (int stop = 0; stop < 2; ++stop) {
            QTest::keyClick(map_.get(), Qt::Key_PageDown);
            QTest::keyClick(map_.get(), Qt::Key_R);
            QTest::keyClick(map_.get(), Qt::Key_Delete);
        }
        QCOMPARE(deleted.size(), 1);
        QCOMPARE(deleted[0], QVariantList{1});
        QCOMPARE(required.value(0), (QVariantList{1, true}));
        QTest::keyClick(map_.get(), Qt::Key_Up, Qt::ShiftModifier);
        QVERIFY(moved.value(0).value(1).value<Point>().y > 20);
    }

    void theMenuActsOnItsStopAndClosesOnAnEdit() {
        const QSignalSpy excluded(map_.get(), &MapView::excludeRequested);
        QMenu* menu = menuOf(2);
        menu->actions().at(2)->trigger();
        QCOMPARE(excluded.value(0), (QVariantList{2, true}));
        QVERIFY(menu->isVisible());
        show(test::diamondInstance());
        QVERIFY(!menu->isVisible());
    }

    void tooltipsTellArrivalsOrWhyNot() {
        QCOMPARE(tipOf(4), "Stop 4\nReward: 1\nSkipped: Too risky even alone");
        Instance instance = test::diamondInstance();
        instance.stops[3].name = "<b>x</b> %1";
        show(instance);
        map_->setPlan(test::diamondPlan());
        map_->setArrivals({{}, {{}, {28.3, 30.5, 33}, {}}});
        QCOMPARE(tipOf(3),
                 "<b>x</b> %1\nReward: 9\nVehicle 2, stop 1\nPlanned arrival: 28.3\nMedian arrival: "
                 "30.5\n90th percentile: 33");
    }

    void playbackShowsProgressDelayAndLateness() {
        const Theme theme = themeFor(Shade::Light);
        const auto pixelsOf = [this](const QColor& colour) {
            return test::countPixels(map_->grab().toImage(), colour);
        };
        Moment moment{1, {{1, 0.5}, {0, 0.5}}};
        map_->setMoment(moment);
        QCOMPARE(colourAt(1), theme.route(0));
        QVERIFY(colourAt(2) != theme.route(0));
        QCOMPARE(pixelsOf(theme.warning) + pixelsOf(theme.danger), 0);
        moment.vehicles[0].activity = Activity::Delayed;
        moment.vehicles[1].late = true;
        map_->setMoment(moment);
        QVERIFY(pixelsOf(theme.warning) > 50 && pixelsOf(theme.danger) > 50);
    }
};

LEEWAY_TEST(MapViewTest);

}  // namespace leeway::ui

#include "map_view_test.moc"
