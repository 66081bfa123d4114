#pragma once

#include <leeway/internal/importing.h>

#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;

namespace leeway::ui {

class Banner;
class ChartView;
class ColumnPicker;
class NumberBox;

/// Fits delay laws to a log of past trips, shows how well they fit, and plans with the chosen one.
class HistoryDialog : public QDialog {
    Q_OBJECT

public:
    HistoryDialog(Workspace& workspace, QString file, const io::TablePreview& preview, QWidget* parent);

private:
    QLayout* layOutFile();
    QLayout* layOutFits();
    QWidget* makeButtons();
    void fit();
    void showFit(std::shared_ptr<const FittedHistory> fitted, QStringList notices);
    void showPrediction();
    /// Null until there is a fit.
    [[nodiscard]] const DelayLaw* chosenLaw() const;

    Workspace& workspace_;
    QString file_;
    std::shared_ptr<const FittedHistory> fitted_;
    ColumnPicker* columns_;
    QComboBox* mode_;
    ChartView* chart_;
    TableModel* fits_;
    TableView* fitsView_;
    NumberBox* size_;
    QLabel* prediction_;
    Banner* banner_;
    QPushButton* planButton_;
    QPushButton* exportButton_;
    Worker worker_;
};

}  // namespace leeway::ui
