#pragma once

#include "ui/document/workspace.h"
#include "ui/settings/form.h"

namespace leeway::ui {

/// The delay law, its density, and the correlation between legs.
class DelaysForm : public Form {
    Q_OBJECT

public:
    explicit DelaysForm(Workspace& workspace);

signals:
    /// The user chose delays from history, and the project has none.
    void historyWanted();

private:
    void addPreset();
    void addFamily();
    void addParameters();
    void addPreview();
    void addCorrelation();
    void addServices();
    /// Hides the control without delays, and under the pooled model.
    void showWithOneLaw(QWidget* control);
    NumberBox* addParameter(const Field& field, Range range, double DelayLaw::*member, double factor = 1);
    /// Shows the control's row only while there are delays.
    void showWithDelays(QWidget* control);
    [[nodiscard]] const DelayModel& delay() const { return document_.settings().delay; }

    HistoryFitter& fitter_;
};

}  // namespace leeway::ui
