#pragma once

#include "ui/document/workspace.h"
#include "ui/settings/form.h"

namespace leeway::ui {

/// The vehicles, their deadline and speed, and where they start and end.
class FleetForm : public Form {
    Q_DECLARE_TR_FUNCTIONS(FleetForm)

public:
    /// `showTable` brings up the table of the kinds of vehicle.
    FleetForm(Workspace& workspace, const std::function<void()>& showTable);

private:
    template <class Number>
    NumberBox* addPart(const Field& field, Range range, Number Instance::*member);
    void addEnds(StopEdits& edits);
};

}  // namespace leeway::ui
