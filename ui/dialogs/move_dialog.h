#pragma once

#include "ui/document/workspace.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;

namespace leeway::ui {

/// A drag, for the keyboard: picks the vehicle and the place for stops, and shows what that does.
class MoveDialog : public QDialog {
    Q_OBJECT

public:
    /// Steering::canMove must hold for the stops.
    MoveDialog(Workspace& workspace, std::vector<int> stops, QWidget* parent);

    void done(int result) override;

private:
    void listPlaces();
    [[nodiscard]] model::Move chosen() const;

    Workspace& workspace_;
    std::vector<int> stops_;
    QComboBox* vehicle_;
    QComboBox* place_;
    QCheckBox* locksRoute_;
};

}  // namespace leeway::ui
