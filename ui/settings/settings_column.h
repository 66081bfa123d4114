#pragma once

#include "ui/document/workspace.h"

#include <QScrollArea>

namespace leeway::ui {

/// The left of the window: the risk, above tabs for the delays, the fleet and the search.
class SettingsColumn : public QScrollArea {
    Q_OBJECT

public:
    explicit SettingsColumn(Workspace& workspace, QWidget* parent = nullptr);

signals:
    void historyWanted();
    void fleetWanted();

protected:
    void resizeEvent(QResizeEvent* event) override;
};

}  // namespace leeway::ui
