#pragma once

#include "ui/document/workspace.h"

#include <QDialog>

class QStandardItemModel;

namespace leeway::ui {

class Banner;

/// Edits one stop's row and column of the matrix.
class TravelTimesDialog : public QDialog {
    Q_OBJECT

public:
    TravelTimesDialog(Workspace& workspace, int stop, QWidget* parent);

    void accept() override;

private:
    /// Unset, with the cause in the banner, if a cell is no time.
    std::optional<std::vector<double>> readColumn(int column);
    [[nodiscard]] double storedTime(int other, int column) const;

    StopEdits& edits_;
    std::shared_ptr<const Instance> instance_;
    int stop_;
    QStandardItemModel* model_;
    Banner* banner_;
};

}  // namespace leeway::ui
