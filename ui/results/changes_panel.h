#pragma once

#include <leeway/internal/plan_changes.h>

#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

class QLabel;

namespace leeway::ui {

/// What the shown plan changes against the baseline.
class ChangesPanel : public QWidget {
    Q_OBJECT

public:
    explicit ChangesPanel(Workspace& workspace, QWidget* parent = nullptr);

    /// Unset without a baseline.
    [[nodiscard]] const std::optional<Plan>& baseline() const { return baseline_; }
    [[nodiscard]] int count() const { return static_cast<int>(changes_.size()); }

signals:
    void changed();
    void stopSelected(int stop);

private:
    void follow();

    Workspace& workspace_;
    std::optional<Plan> baseline_;
    std::vector<model::PlanChange> changes_;
    QLabel* figures_;
    TableModel* table_;
};

}  // namespace leeway::ui
