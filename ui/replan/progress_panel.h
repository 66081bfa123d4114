#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/number_box.h"
#include "ui/widgets/table.h"

class QCheckBox;
class QLineEdit;
class QToolButton;

namespace leeway::ui {

/// Where the dispatcher says how far the day has got, beside what follows from it.
class ProgressPanel : public QWidget {
    Q_OBJECT

public:
    explicit ProgressPanel(Workspace& workspace, QWidget* parent = nullptr);

signals:
    void stopSelected(int stop);
    void loaded(const QStringList& notices);
    void failed(const QString& message);

protected:
    void changeEvent(QEvent* event) override;

private:
    QLayout* makeTools();
    void load(const QString& file);
    void refresh();
    void showCalls();

    Workspace& workspace_;
    TableModel* model_;
    TableView* view_;
    QLineEdit* now_;
    QToolButton* asPlanned_;
    NumberBox* changeCost_;
    QCheckBox* keepVehicles_;
    /// By row, the index of its stop.
    std::vector<int> stops_;
    Worker reader_;
};

}  // namespace leeway::ui
