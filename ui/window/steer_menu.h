#pragma once

#include "ui/window/commands.h"
#include "ui/window/plan_page.h"

namespace leeway::ui {

/// Moving and locking the selected stops and routes, and the baseline.
class SteerMenu : public CommandMenu {
    Q_OBJECT

public:
    SteerMenu(Workspace& workspace, PlanPage& page, QWidget* window);

private:
    void shift(int steps);
    void refresh();
    [[nodiscard]] std::vector<int> selected() const;
    /// That of the selected stop, or else of the selected route.
    [[nodiscard]] std::optional<int> selectedVehicle() const;

    Workspace& workspace_;
    PlanPage& page_;
    QAction* move_;
    QAction* earlier_;
    QAction* later_;
    QAction* lock_;
    QAction* lockRoute_;
    QAction* unlockAll_;
    QAction* keep_;
    QAction* drop_;
};

}  // namespace leeway::ui
