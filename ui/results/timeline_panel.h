#pragma once

#include "ui/document/workspace.h"
#include "ui/timeline/timeline_view.h"

namespace leeway::ui {

/// The timeline, kept on the shown plan.
class TimelinePanel : public TimelineView {
public:
    explicit TimelinePanel(Workspace& workspace, QWidget* parent = nullptr);

private:
    void follow();

    Workspace& workspace_;
};

}  // namespace leeway::ui
