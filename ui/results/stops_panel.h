#pragma once

#include "ui/results/stop_drag.h"
#include "ui/results/stops_model.h"
#include "ui/widgets/table.h"

class QLineEdit;

namespace leeway::ui {

/// The table of stops, which holds the selection that the stop commands act on.
class StopsPanel : public QWidget {
    Q_OBJECT

public:
    explicit StopsPanel(Workspace& workspace, QWidget* parent = nullptr);

    /// Puts the commands into the table's context menu, and gives the first ones a button.
    void offer(const QList<QAction*>& commands, int buttons);
    /// The filter and the buttons, for the owner to place.
    [[nodiscard]] QWidget* tools() const { return tools_; }
    [[nodiscard]] std::vector<int> selectedStops() const;
    /// -1 selects none.
    void selectStop(int stop);
    void focusFilter();
    void join(StopDrag& drag);
    [[nodiscard]] StopsModel& model() { return *model_; }

signals:
    void selectionChanged();

private:
    void chooseColumns();

    Document& document_;
    DayControls& dayControls_;
    StopsModel* model_;
    TableView* view_;
    QLineEdit* filter_;
    QWidget* tools_;
};

}  // namespace leeway::ui
