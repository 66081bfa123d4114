#include "ui/results/routes_panel.h"

#include "ui/results/summary.h"
#include "ui/style/colours.h"
#include "ui/style/text.h"

#include <QEvent>
#include <QHBoxLayout>

namespace leeway::ui {

RoutesPanel::RoutesPanel(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      routes_(new TableModel({{tr("Route"), {}, Qt::AlignLeft},
                              {tr("Stops")},
                              {tr("Reward")},
                              {tr("Duration"), tr("Travel and service, without delays.")},
                              {tr("On time"), tr("The chance that this vehicle is not late.")}},
                             this)),
      visits_(new TableModel({{tr("Stop"), tr("The selected vehicle's stops, in order."), Qt::AlignLeft},
                              {tr("Planned"), tr("The arrival time without delays.")},
                              {tr("Median"), tr("On half of all days the vehicle is here by this time.")},
                              {tr("90% by"), tr("On nine days in ten the vehicle is here by this time.")}},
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

void RoutesPanel::changeEvent(QEvent* event) {
    QWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        showRoutes();
    }
}

void RoutesPanel::showRoutes() {
    const std::vector<Route>& routes = workspace_.planner.shown().plan.routes;
    routes_->setStale(!workspace_.planner.isCurrent());
    visits_->setStale(!workspace_.planner.isCurrent());
    routes_->setRows(
        static_cast<int>(routes.size()),
        [routes, instance = workspace_.document.inputs().instance, shade = shadeOf(palette())](int row) {
            const Route& route = routes[row];
            return std::vector<Cell>{{vehicleName(row), routeSwatch(row, shade)},
                                     {formatNumber(Summary::visitCount(*instance, route))},
                                     {formatNumber(route.reward)},
                                     {Summary::clock(*instance, route.duration)},
                                     {formatPercent(route.onTimeProbability)}};
        });
    showVisits();
}

void RoutesPanel::showVisits() {
    const Route* route = listedRoute();
    if (route == nullptr) {
        visits_->setRows({});
        return;
    }
    const int index = std::max(0, routesView_->selectedRow());
    visits_->setRows(
        static_cast<int>(route->stops.size()),
        [stops = route->stops, instance = workspace_.document.inputs().instance, index,
         details = workspace_.simulator.details(), swatch = routeSwatch(index, shadeOf(palette()))](int row) {
            QString label = stopLabel(instance->stops[stops[row]]);
            if (instance->isDepot(stops[row])) {
                label = (row == 0 ? tr("%1 (start)") : tr("%1 (end)")).arg(label);
            }
            std::vector<Cell> cells{{label, swatch}};
            if (details) {
                const Arrival& arrival = details->arrivals[index][row];
                for (const double time : {arrival.planned, arrival.median, arrival.percentile90}) {
                    cells.push_back({Summary::clock(*instance, time)});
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
