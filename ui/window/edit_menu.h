#pragma once

#include "ui/window/commands.h"
#include "ui/window/plan_page.h"

namespace leeway::ui {

/// Undo, redo, and the commands on the selected stops.
class EditMenu : public CommandMenu {
    Q_OBJECT

public:
    EditMenu(Workspace& workspace, PlanPage& page, QWidget* window);

private:
    void addUndo();
    void addStop();
    void askReward(const std::vector<int>& stops);
    void askChange();
    [[nodiscard]] QString whose(const std::vector<int>& stops) const;
    void editTravelTimes(int stop);
    void refresh();
    [[nodiscard]] std::vector<int> selected() const { return page_.stops().selectedStops(); }

    Workspace& workspace_;
    PlanPage& page_;
    QAction* delete_;
    QAction* require_;
    QAction* exclude_;
    QAction* reward_;
    QAction* change_;
    QAction* times_;
    QAction* makeStart_;
    QAction* makeEnd_;
};

}  // namespace leeway::ui
