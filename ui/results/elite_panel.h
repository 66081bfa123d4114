#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

#include <set>

namespace leeway::ui {

/// The elite plans. The selected one is shown; the ticked ones get survival curves.
class ElitePanel : public QWidget {
    Q_OBJECT

public:
    explicit ElitePanel(Workspace& workspace, QWidget* parent = nullptr);

    [[nodiscard]] const std::set<int>& ticked() const { return ticked_; }

signals:
    void ticksChanged(const std::set<int>& places);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    [[nodiscard]] std::vector<Cell> cellsOf(int place) const;

    Workspace& workspace_;
    TableModel* model_;
    TableView* view_;
    std::set<int> ticked_{0, 1, 2};
    bool refreshing_ = false;
};

}  // namespace leeway::ui
