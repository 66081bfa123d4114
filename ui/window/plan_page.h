#pragma once

#include "ui/replan/progress_panel.h"
#include "ui/results/changes_panel.h"
#include "ui/results/chart_column.h"
#include "ui/results/lateness_panel.h"
#include "ui/results/map_panel.h"
#include "ui/results/routes_panel.h"
#include "ui/results/stops_panel.h"
#include "ui/settings/settings_column.h"

#include <QSplitter>
#include <QTabWidget>

namespace leeway::ui {

/// The window's content while a document is open: lays out the panels, and keeps their selections in step.
class PlanPage : public QSplitter {
    Q_OBJECT

public:
    explicit PlanPage(Workspace& workspace, QWidget* parent = nullptr);

    [[nodiscard]] SettingsColumn& settings() { return *settings_; }
    [[nodiscard]] MapPanel& mapPanel() { return *map_; }
    [[nodiscard]] QTabWidget& tables() { return *tables_; }
    [[nodiscard]] RoutesPanel& routes() { return *routes_; }
    [[nodiscard]] ProgressPanel& progress() { return *progress_; }
    [[nodiscard]] StopsPanel& stops() { return *stops_; }
    [[nodiscard]] LatenessPanel& lateness() { return *lateness_; }
    [[nodiscard]] ChartColumn& charts() { return *charts_; }

    void showChanges() { tables_->setCurrentWidget(changes_); }
    void resetLayout();
    void rememberLayout();

private:
    void addTables(Workspace& workspace);
    void addDayTables(Workspace& workspace);
    void addSteering(Workspace& workspace);
    void followChanges();
    /// On the map, while its table is open.
    void showBaseline();
    void addReplanning(Workspace& workspace);
    /// Makes the tables at least two fifths of the height.
    void enlargeTables();
    [[nodiscard]] std::array<std::pair<QString, QSplitter*>, 3> splitters();

    SettingsColumn* settings_;
    MapPanel* map_;
    QTabWidget* tables_;
    StopDrag* drag_;
    RoutesPanel* routes_;
    ChangesPanel* changes_;
    ProgressPanel* progress_;
    StopsPanel* stops_;
    LatenessPanel* lateness_;
    ChartColumn* charts_;
    QSplitter* middle_;
};

}  // namespace leeway::ui
