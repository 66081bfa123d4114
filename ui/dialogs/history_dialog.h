#pragma once

#include <leeway/internal/importing.h>

#include "ui/charts/chart.h"
#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;
class QTabWidget;

namespace leeway::ui {

class BacktestPanel;
class Banner;
class ChartView;
class ColumnPicker;
class NumberBox;

/// Fits delay models to a log of past trips, shows how well they fit and predict, and plans with the chosen
/// one.
class HistoryDialog : public QDialog {
    Q_OBJECT

public:
    HistoryDialog(Workspace& workspace, QString file, const io::TablePreview& preview, QWidget* parent);

signals:
    /// Another sheet has other columns, and needs a dialog of its own.
    void sheetChosen(const QString& sheet);

private:
    QLayout* layOutFile();
    QComboBox* makeSheetChoice();
    QLayout* layOutFits();
    QWidget* makeButtons();
    void fit();
    void showFit(std::shared_ptr<const FittedHistory> fitted, QStringList notices);
    void showPrediction();
    void followChoice();
    /// Unset until there is a fit.
    [[nodiscard]] std::optional<ModelChoice> chosen() const;
    [[nodiscard]] std::optional<DelayMode> chosenMode() const;
    [[nodiscard]] const Chart& shownChart() const;

    Workspace& workspace_;
    QString file_;
    io::SheetUse sheets_;
    std::shared_ptr<const FittedHistory> fitted_;
    /// By row of the table.
    std::vector<ModelChoice> choices_;
    /// The planned time of the leg that the pooled model's figures are for.
    double planned_ = 1;
    ColumnPicker* columns_;
    QComboBox* mode_;
    QTabWidget* tabs_;
    ChartView* chart_;
    BacktestPanel* backtest_;
    Banner* verdict_;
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
