#pragma once

#include "ui/window/commands.h"
#include "ui/window/plan_page.h"

namespace leeway::ui {

class ViewMenu : public CommandMenu {
    Q_OBJECT

public:
    ViewMenu(Workspace& workspace, PlanPage& page, QWidget* window);

private:
    void addAppearances();
};

}  // namespace leeway::ui
