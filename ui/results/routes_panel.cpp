#include "ui/results/routes_panel.h"

#include <leeway/internal/editing.h>
#include <leeway/internal/roads.h>
#include <leeway/internal/wording.h>

#include "ui/style/colours.h"
#include "ui/style/day_text.h"
#include "ui/style/text.h"

#include <QEvent>
#include <QHBoxLayout>

namespace leeway::ui {
namespace {

constexpr int routeDurationColumn = 3;
constexpr int routeLoadColumn = 5;
constexpr int routeKilometresColumn = 6;
constexpr int visitMedianColumn = 2;
constexpr int visitOnTimeColumn = 4;

}  // namespace

RoutesPanel::RoutesPanel(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      routes_(new TableModel({{tr("Route"), {}, Qt::AlignLeft},
                              {tr("Stops")},
                              {tr("Reward")},
                              {tr("Duration"), tr("Travel, waits and service, without delays.")},
                              {tr("On time"), tr("The chance that this vehicle is not late.")},
                              {tr("Load"), tr("What it carries, and its capacity.")},
                              {tr("km"), tr("The route's length on the roads.")}},
                             this)),
      visits_(
          new TableModel({{tr("Stop"), tr("The selected vehicle's stops, in order."), Qt::AlignLeft},
                          {tr("Planned"), tr("The arrival time without delays.")},
                          {tr("Median"), tr("On half of all days the vehicle is here by this time.")},
                          {tr("90% by"), tr("On nine days in ten the vehicle is here by this time.")},

                          {tr("On time"), tr("The chance that the vehicle is here before the stop closes.")}},
                         this)),
      routesView_(new TableView(routes_, tr("Routes"))),
      visitsView_(new TableView(visits_, tr("Arrivals on the selected route"))) {
    routesView_->setObjectName("routes");
    visitsView_->setObjectName("arrivals");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(routesView_, 6);
    layout->addWidget(visitsView_, 5);

    connect(&workspace.document, &Document::replaced, routesView_, &QTableView::clearSelection);
    connect(&workspace.planner, &Planner::shownChanged, this, &RoutesPanel::showRoutes);
    connect(&workspace.simulator, &PlanSimulator::detailsChanged, this, &RoutesPanel::showVisits);
    connect(routesView_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        visitsView_->clearSelection();
        showVisits();
        emit routeSelected(routesView_->selectedRow());
    });
    const auto pickVisit = [this](const QModelIndex& index) {
        if (const Route* route = listedRoute(); route && index.row() < std::ssize(route->stops)) {
            emit stopSelected(route->stops[index.row()]);
        }
    };
    connect(visitsView_, &QTableView::clicked, this, pickVisit);
    connect(visitsView_, &QTableView::activated, this, pickVisit);
}

void RoutesPanel::selectRoute(int route) {
    routesView_->markRow(route);
}

void RoutesPanel::changeEvent(QEvent* event) {
    QWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        showRoutes();
    }
}

void RoutesPanel::showRoutes() {
    const Plan& plan = workspace_.planner.shown().plan;
    routes_->setStale(!workspace_.planner.isCurrent());
    visits_->setStale(!workspace_.planner.isCurrent());
    std::vector<std::vector<Cell>> rows;
    if (workspace_.document.isOpen()) {
        const Instance& instance = workspace_.document.instance();
        const io::DayFeatures day(instance);
        const QStringList names = routeNames(instance, plan);
        const std::vector<int> vehicles = model::Roster(instance).of(plan);
        const std::vector<VehicleType> types = vehicleTypes(instance);
        const std::vector<Schedule> planned =
            day.loads > 0 ? schedules(instance, plan) : std::vector<Schedule>();
        for (const Route& route : plan.routes) {
            const int row = static_cast<int>(rows.size());
            rows.push_back({{names[row], routeSwatch(vehicles[row], shadeOf(palette()))},
                            {formatNumber(model::visitCount(instance, route))},
                            {formatNumber(route.reward)},
                            {formatDuration(instance, route.duration)},
                            {formatPercent(route.onTimeProbability)},
                            {planned.empty() ? QString()
                                             : formatLoad(instance, planned[row].load,
                                                          types[route.vehicleType].capacity)},
                            {formatKilometres(roads::kilometres(instance, route.stops))}});
        }
        routesView_->setColumnHidden(routeLoadColumn, day.loads == 0);
        routesView_->setColumnHidden(routeKilometresColumn, !instance.roads);

        visitsView_->setColumnHidden(visitOnTimeColumn, !day.windows);
        // These two make room, and the timeline shows them.
        routesView_->setColumnHidden(routeDurationColumn, day.loads > 0);
        visitsView_->setColumnHidden(visitMedianColumn, day.windows);
    }
    routes_->setRows(std::move(rows));
    showVisits();
}

void RoutesPanel::showVisits() {
    const Route* route = listedRoute();
    if (route == nullptr) {
        visits_->setRows({});
        return;
    }
    const int index = std::max(0, routesView_->selectedRow());
    const int vehicle =
        model::Roster(workspace_.document.instance()).of(workspace_.planner.shown().plan)[index];
    visits_->setRows(static_cast<int>(route->stops.size()), [stops = route->stops,
                                                             instance = workspace_.document.inputs().instance,
                                                             index, details = workspace_.simulator.details(),
                                                             swatch = routeSwatch(
                                                                 vehicle, shadeOf(palette()))](int row) {
        QString label = stopLabel(instance->stops[stops[row]]);
        if (instance->isDepot(stops[row])) {
            label = (row == 0 ? tr("%1 (start)") : tr("%1 (end)")).arg(label);
        } else {
            label = tr("%1: %2").arg(row).arg(label);
        }
        std::vector<Cell> cells{{label, swatch}};
        if (details) {
            const Arrival& arrival = details->arrivals[index][row];
            for (const double time : {arrival.planned, arrival.median, arrival.percentile90}) {
                cells.push_back({formatClock(*instance, time)});
            }
            if (const Stop& stop = instance->stops[stops[row]]; !instance->isDepot(stops[row])) {
                cells.push_back({.text = stop.close ? formatPercent(arrival.onTimeProbability) : QString(),
                                 .alarming = isAtRisk(arrival.onTimeProbability)});
            }
        }
        return cells;
    });
}

const Route* RoutesPanel::listedRoute() const {
    const std::vector<Route>& routes = workspace_.planner.shown().plan.routes;
    const int index = std::max(0, routesView_->selectedRow());
    return index < std::ssize(routes) ? &routes[index] : nullptr;
}

}  // namespace leeway::ui
