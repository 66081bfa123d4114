#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

class QLabel;
class QToolButton;

namespace leeway::ui {

/// The shown plan for the rest of the day beside carrying on, and what it changes.
class OutlookPanel : public QWidget {
    Q_OBJECT

public:
    explicit OutlookPanel(Workspace& workspace, QWidget* parent = nullptr);

signals:
    void stopSelected(int stop);

private:
    void weighCarryingOn();
    void refresh();
    [[nodiscard]] QString figures(const Plan& plan) const;

    Workspace& workspace_;
    QLabel* servedLabel_;
    QLabel* carryingOnLabel_;
    QLabel* replanLabel_;
    TableModel* model_;
    QToolButton* follow_;
    /// By row; -1 where a change concerns no one stop.
    std::vector<int> stops_;
    Worker checker_;
};

}  // namespace leeway::ui
