#include "ui/window/plan_page.h"

#include "ui/map/map_view.h"
#include "ui/map/playback_bar.h"
#include "ui/results/elite_panel.h"
#include "ui/results/fleet_panel.h"
#include "ui/results/headline.h"
#include "ui/results/steering_overlay.h"
#include "ui/results/timeline_panel.h"

#include <QSettings>
#include <QTabBar>
#include <QVBoxLayout>

namespace leeway::ui {

PlanPage::PlanPage(Workspace& workspace, QWidget* parent)
    : QSplitter(parent),
      settings_(new SettingsColumn(workspace)),
      map_(new MapPanel(workspace)),
      tables_(new QTabWidget),
      drag_(new StopDrag(workspace, this)),
      routes_(new RoutesPanel(workspace)),
      changes_(new ChangesPanel(workspace, tables_)),
      progress_(new ProgressPanel(workspace, tables_)),
      stops_(new StopsPanel(workspace)),
      lateness_(new LatenessPanel(workspace)),
      charts_(new ChartColumn(workspace)),
      middle_(new QSplitter(Qt::Vertical)) {
    addTables(workspace);
    addSteering(workspace);
    addReplanning(workspace);
    auto* top = new QWidget;
    auto* layout = new QVBoxLayout(top);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new Headline(workspace));
    layout->addWidget(map_, 1);
    middle_->addWidget(top);
    middle_->addWidget(tables_);
    middle_->setCollapsible(0, false);
    middle_->setStretchFactor(0, 3);
    middle_->setStretchFactor(1, 1);

    addWidget(settings_);
    addWidget(middle_);
    addWidget(charts_);
    setCollapsible(1, false);
    setStretchFactor(1, 1);
    setStretchFactor(2, 1);
    setFocusProxy(&map_->map());

    resetLayout();
    for (const auto& [key, splitter] : splitters()) {
        splitter->restoreState(QSettings().value(key).toByteArray());
    }
}

void PlanPage::resetLayout() {
    setSizes({270, 690, 400});
    middle_->setSizes({505, 175});
    charts_->setSizes({1000, 1000, 1000});
}

void PlanPage::rememberLayout() {
    // A page that was never shown has no sizes worth keeping.
    if (testAttribute(Qt::WA_PendingResizeEvent)) {
        return;
    }
    for (const auto& [key, splitter] : splitters()) {
        QSettings().setValue(key, splitter->saveState());
    }
}

void PlanPage::addTables(Workspace& workspace) {
    auto* elite = new ElitePanel(workspace);
    tables_->setObjectName("tables");
    tables_->setDocumentMode(true);
    tables_->tabBar()->setAccessibleName(tr("Tables"));
    tables_->addTab(routes_, tr("Routes"));
    tables_->addTab(elite, tr("Elite plans"));
    tables_->addTab(stops_, tr("Stops"));
    tables_->addTab(lateness_, tr("How late?"));
    addDayTables(workspace);
    stops_->tools()->hide();
    connect(tables_, &QTabWidget::currentChanged, stops_, [this] {
        // Even hidden, a corner widget would take its room from the tabs.
        const bool isWanted = tables_->currentWidget() == stops_;
        tables_->setCornerWidget(isWanted ? stops_->tools() : nullptr);
        stops_->tools()->setVisible(isWanted);
    });

    MapView* map = &map_->map();
    charts_->setSurvivalPlans(elite->ticked());
    connect(elite, &ElitePanel::ticksChanged, charts_, &ChartColumn::setSurvivalPlans);
    connect(routes_, &RoutesPanel::routeSelected, map, &MapView::highlightRoute);
    connect(routes_, &RoutesPanel::stopSelected, stops_, &StopsPanel::selectStop);
    connect(map, &MapView::stopSelected, stops_, &StopsPanel::selectStop);
    connect(stops_, &StopsPanel::selectionChanged, this, [this, map] {
        const std::vector<int> selected = stops_->selectedStops();
        map->selectStop(selected.size() == 1 ? selected.front() : -1);
        routes_->markStop(map->selectedStop());
    });
}

void PlanPage::addDayTables(Workspace& workspace) {
    auto* timeline = new TimelinePanel(workspace);
    auto* fleet = new FleetPanel(workspace);
    const std::array tabs{tables_->addTab(timeline, tr("Timeline")), tables_->addTab(fleet, tr("Vehicles"))};
    const auto showTabs = [this, tabs, &controls = workspace.dayControls] {
        for (const int tab : tabs) {
            if (!controls.areShown() && tables_->currentIndex() == tab) {
                tables_->setCurrentIndex(0);
            }
            tables_->setTabVisible(tab, controls.areShown());
        }
    };
    showTabs();
    connect(&workspace.dayControls, &DayControls::changed, this, showTabs);
    connect(settings_, &SettingsColumn::fleetWanted, this,
            [this, fleet] { tables_->setCurrentWidget(fleet); });
    connect(tables_, &QTabWidget::currentChanged, this, [this, timeline] {
        if (tables_->currentWidget() == timeline || tables_->currentWidget() == progress_) {
            enlargeTables();
        }
    });

    drag_->addSource(timeline->viewport(),
                     [timeline](QPoint point) { return std::vector{timeline->stopAt(point)}; });
    drag_->addTarget(timeline->viewport(), [timeline](QPoint point) { return timeline->spotAt(point); });
    PlaybackBar* playback = &map_->playback();
    connect(timeline, &TimelineView::stopSelected, stops_, &StopsPanel::selectStop);
    connect(timeline, &TimelineView::routeSelected, routes_, &RoutesPanel::selectRoute);
    connect(timeline, &TimelineView::timeRequested, playback, &PlaybackBar::seek);
    connect(routes_, &RoutesPanel::routeSelected, timeline, &TimelineView::selectRoute);
    connect(stops_, &StopsPanel::selectionChanged, timeline, [this, timeline] {
        const std::vector<int> selected = stops_->selectedStops();
        timeline->selectStop(selected.size() == 1 ? selected.front() : -1);
    });
    connect(playback, &PlaybackBar::momentChanged, timeline, [timeline](const std::optional<Moment>& moment) {
        timeline->setTime(moment ? std::optional(moment->time) : std::nullopt);
    });
}

void PlanPage::addSteering(Workspace& workspace) {
    MapView* map = &map_->map();
    auto* overlay = new SteeringOverlay(workspace, *drag_, *map);
    drag_->addSource(
        map, [map](QPoint point) { return std::vector{map->stopToDragAt(point)}; },
        [map] { map->abandonDrag(); });
    drag_->addTarget(overlay, [overlay](QPoint point) { return overlay->spotAt(point); });
    drag_->addTarget(map, [this, map](QPoint point) { return map->spotAt(point, drag_->stops()); });
    routes_->join(*drag_);
    stops_->join(*drag_);

    changes_->hide();
    connect(changes_, &ChangesPanel::stopSelected, stops_, &StopsPanel::selectStop);
    connect(changes_, &ChangesPanel::changed, this, &PlanPage::followChanges);
    connect(tables_, &QTabWidget::currentChanged, changes_, [this] { showBaseline(); });
}

void PlanPage::addReplanning(Workspace& workspace) {
    progress_->hide();
    connect(progress_, &ProgressPanel::stopSelected, stops_, &StopsPanel::selectStop);
    connect(&workspace.document, &Document::changed, this, [this, &document = workspace.document] {
        if (const int tab = tables_->indexOf(progress_); !document.inputs().progress) {
            tables_->removeTab(tab);
        } else if (tab < 0) {
            tables_->setCurrentIndex(tables_->addTab(progress_, tr("Progress")));
        }
    });
}

void PlanPage::enlargeTables() {
    const int total = middle_->sizes().front() + middle_->sizes().back();
    if (const int wanted = total * 2 / 5; middle_->sizes().back() < wanted) {
        middle_->setSizes({total - wanted, wanted});
    }
}

void PlanPage::followChanges() {
    const std::optional<Plan>& baseline = changes_->baseline();
    const int tab = tables_->indexOf(changes_);
    const QString title = tr("Changes (%1)").arg(changes_->count());
    if (!baseline) {
        tables_->removeTab(tab);
    } else if (tab < 0) {
        tables_->addTab(changes_, title);
    } else {
        tables_->setTabText(tab, title);
    }
    showBaseline();
}

void PlanPage::showBaseline() {
    const std::optional<Plan>& baseline = changes_->baseline();
    map_->map().setBaseline(baseline && tables_->currentWidget() == changes_ ? baseline->paths()
                                                                             : std::vector<Path>());
}

std::array<std::pair<QString, QSplitter*>, 3> PlanPage::splitters() {
    return {{{"layout/columns", this}, {"layout/middle", middle_}, {"layout/charts", charts_}}};
}

}  // namespace leeway::ui
