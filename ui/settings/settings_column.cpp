#include "ui/settings/settings_column.h"

#include "ui/charts/chart_view.h"
#include "ui/settings/delays_form.h"
#include "ui/settings/fleet_form.h"
#include "ui/settings/risk_form.h"
#include "ui/settings/search_form.h"

#include <QScrollBar>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

namespace leeway::ui {

SettingsColumn::SettingsColumn(Workspace& workspace, QWidget* parent) : QScrollArea(parent) {
    auto* content = new QWidget;
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins(2, 0, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(new RiskForm(workspace));

    auto* tabs = new QTabWidget;
    layout->addWidget(tabs, 1);
    auto* delays = new DelaysForm(workspace);
    connect(delays, &DelaysForm::historyWanted, this, &SettingsColumn::historyWanted);
    tabs->setObjectName("settingsTabs");
    tabs->setDocumentMode(true);
    tabs->tabBar()->setAccessibleName(tr("Settings"));
    tabs->addTab(delays, tr("&Delays"));
    tabs->addTab(new FleetForm(workspace, [this] { emit fleetWanted(); }), tr("F&leet"));
    tabs->addTab(new SearchForm(workspace.document), tr("&Search"));

    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(content->minimumSizeHint().width() + verticalScrollBar()->sizeHint().width());
}

void SettingsColumn::resizeEvent(QResizeEvent* event) {
    // On a low screen, the picture of the delays gives way before any control does.
    findChild<ChartView*>()->setFixedHeight(height() < 43 * fontMetrics().height() ? 0 : 70);
    for (QGridLayout* grid : findChildren<QGridLayout*>()) {
        if (auto* rows = dynamic_cast<FormRows*>(grid)) {
            rows->setTight(height() < 38 * fontMetrics().height());
        }
    }
    QScrollArea::resizeEvent(event);
}

}  // namespace leeway::ui
