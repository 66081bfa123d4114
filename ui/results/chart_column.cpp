#include "ui/results/chart_column.h"

#include <leeway/internal/wording.h>

#include "ui/charts/chart_view.h"
#include "ui/charts/charts.h"

#include <QTabBar>
#include <QTabWidget>

#include <algorithm>
#include <array>

namespace leeway::ui {
namespace {

constexpr std::array<std::pair<ChartKind, Axis>, 4> tradeOffKinds{
    {{ChartKind::Epsilon, Axis::Epsilon},
     {ChartKind::Gamma, Axis::Gamma},
     {ChartKind::P, Axis::P},
     {ChartKind::ServiceLevel, Axis::ServiceLevel}}};

}  // namespace

ChartColumn::ChartColumn(Workspace& workspace, QWidget* parent)
    : QSplitter(Qt::Vertical, parent), workspace_(workspace), tabs_(new QTabWidget) {
    setChildrenCollapsible(false);
    addWidget(makeView(ChartKind::Epsilon, "epsilonChart", tr("Chart of reward against accepted lateness")));
    addWidget(
        makeView(ChartKind::Gamma, "gammaChart", tr("Chart of delay probability against safety margin")));
    addWidget(tabs_);
    tabs_->setObjectName("chartTabs");
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setAccessibleName(tr("More charts"));
    tabs_->addTab(makeView(ChartKind::Survival, "survivalChart", tr("Chart of finishing times")),
                  tr("Survival"));
    tabs_->addTab(makeView(ChartKind::P, "pChart", tr("Chart of reward against risk limit")), tr("p–reward"));
    tabs_->addTab(
        makeView(ChartKind::ServiceLevel, "serviceLevelChart", tr("Chart of reward against service level")),
        tr("Service level"));
    tabs_->addTab(makeView(ChartKind::HistoryFit, "historyChart", tr("Chart of the fitted delays")),
                  tr("History fit"));
    for (const ChartKind kind :
         {ChartKind::Survival, ChartKind::P, ChartKind::ServiceLevel, ChartKind::HistoryFit}) {
        views_[kind]->setTitleVisible(false);
    }

    Planner& planner = workspace.planner;
    for (const auto& [kind, axis] : tradeOffKinds) {
        connect(views_[kind], &ChartView::pointActivated, this, [this, kind = kind, axis = axis](int index) {
            if (!stale_.contains(kind)) {
                workspace_.planner.showPoint(axis, index);
            }
        });
    }
    connect(&workspace.document, &Document::replaced, this, &ChartColumn::clear);
    for (const auto signal : {&Planner::shownChanged, &Planner::resultsChanged, &Planner::phaseChanged}) {
        connect(&planner, signal, this, &ChartColumn::showTradeOffs);
    }
    connect(&planner, &Planner::resultsChanged, this, &ChartColumn::showSurvival);
    connect(&workspace.simulator, &PlanSimulator::finishesChanged, this, &ChartColumn::showSurvival);
    connect(&workspace.simulator, &PlanSimulator::latenessChanged, this, &ChartColumn::showSurvival);
    connect(&workspace.historyFitter, &HistoryFitter::changed, this, &ChartColumn::showHistoryFit);
    showHistoryFit();
}

void ChartColumn::setSurvivalPlans(std::set<int> places) {
    survivalPlaces_ = std::move(places);
    showSurvival();
}

const Chart* ChartColumn::currentChart(ChartKind kind) const {
    const Chart& chart = views_.at(kind)->chart();
    return stale_.contains(kind) || chart.series.empty() ? nullptr : &chart;
}

Chart ChartColumn::printedChart(ChartKind kind) const {
    const Document& document = workspace_.document;
    Chart chart = views_.at(kind)->chart();
    chart.title =
        tr("%1 · %2").arg(chart.title, QString::fromStdString(document.instance().name).simplified());
    if (kind != ChartKind::HistoryFit) {
        const auto tradeOff = std::ranges::find(tradeOffKinds, kind, &std::pair<ChartKind, Axis>::first);
        chart.note = QString::fromStdString(io::riskStatement(
            document.instance(), document.settings(),
            tradeOff == tradeOffKinds.end() ? std::nullopt : std::optional(tradeOff->second)));
    }
    return chart;
}

ChartView* ChartColumn::makeView(ChartKind kind, const char* key, const QString& name) {
    auto* view = new ChartView;
    view->setObjectName(key);
    view->setAccessibleName(name);
    views_[kind] = view;
    return view;
}

void ChartColumn::clear() {
    for (const auto& [kind, axis] : tradeOffKinds) {
        present(kind, tradeOffChart({axis, {}}, workspace_.document.settings()));
    }
    present(ChartKind::Survival, survivalChart({}, {}));
}

void ChartColumn::showTradeOffs() {
    const Planner& planner = workspace_.planner;
    const Solution& solution = planner.exploration().solution;
    const ShownPlan& shown = planner.shown();
    tabs_->setTabVisible(tabs_->indexOf(views_[ChartKind::ServiceLevel]),
                         !planner.sweep(Axis::ServiceLevel).points.empty());
    for (const auto& [kind, axis] : tradeOffKinds) {
        const Sweep& sweep = planner.sweep(axis);
        const bool hasPoints =
            std::ranges::any_of(sweep.points, [](const auto& point) { return point.plan.has_value(); });
        if (!planner.isCurrent() || (planner.isActive() && !hasPoints)) {
            present(kind, std::nullopt);
            continue;
        }
        // A plan from another chart was made for other settings, and has no place on this one.
        const bool marksShown = !shown.axis || shown.axis == axis;
        const Plan& marked = marksShown ? shown.plan : solution.plan;
        present(kind, tradeOffChart(sweep, marksShown ? shown.settings : workspace_.document.settings(),
                                    solution.unmet && !shown.axis ? nullptr : &marked, solution.gammaTrials));
    }
}

void ChartColumn::showSurvival() {
    const Planner& planner = workspace_.planner;
    if (!planner.isCurrent()) {
        present(ChartKind::Survival, std::nullopt);
        return;
    }
    const std::vector<Plan>& elite = planner.exploration().solution.elite;
    const auto lateness = workspace_.simulator.lateness();
    std::vector<PlanSurvival> curves;
    for (const int place : survivalPlaces_) {
        if (place >= std::ssize(elite) || elite[place].routes.empty()) {
            continue;
        }
        const auto finish = workspace_.simulator.finish(elite[place]);
        if (!finish) {
            present(ChartKind::Survival, std::nullopt);
            return;
        }
        curves.push_back(
            {place, *finish, lateness && planner.shown().elite == place ? lateness->fit : std::nullopt});
    }
    const Document& document = workspace_.document;
    Chart chart = survivalChart(curves, finishLineOf(document.instance(), document.settings()));
    chart.emptyText = planner.exploration().solution.unmet ? tr("No plan meets the required stops.")
                      : planner.exploration().solution.plan.routes.empty()
                          ? tr("No vehicle sets out.")
                          : tr("Tick a plan under Elite plans to see its curve.");
    present(ChartKind::Survival, std::move(chart));
}

void ChartColumn::showHistoryFit() {
    const auto fitted = workspace_.historyFitter.current();
    present(ChartKind::HistoryFit, fitted ? historyFitChart(fitted->fit) : Chart{});
    tabs_->setTabVisible(tabs_->indexOf(views_[ChartKind::HistoryFit]), fitted != nullptr);
}

void ChartColumn::present(ChartKind kind, std::optional<Chart> chart) {
    views_[kind]->setStale(!chart);
    if (chart) {
        stale_.erase(kind);
        views_[kind]->setChart(std::move(*chart));
    } else {
        stale_.insert(kind);
    }
    emit changed();
}

}  // namespace leeway::ui
