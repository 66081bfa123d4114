#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

namespace leeway::ui {

/// The shown plan's routes, beside the stops and arrival times of the selected one.
class RoutesPanel : public QWidget {
    Q_OBJECT

public:
    explicit RoutesPanel(Workspace& workspace, QWidget* parent = nullptr);

    /// -1 selects none.
    void selectRoute(int route);

signals:
    /// -1 for none.
    void routeSelected(int route);
    void stopSelected(int stop);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showRoutes();
    void showVisits();
    /// Null if the plan has no routes.
    [[nodiscard]] const Route* listedRoute() const;

    Workspace& workspace_;
    TableModel* routes_;
    TableModel* visits_;
    TableView* routesView_;
    TableView* visitsView_;
};

}  // namespace leeway::ui
