#pragma once

#include "ui/dialogs/comparisons.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QDialog>

class QProgressBar;
class QPushButton;

namespace leeway::ui {

class Banner;
class ChartView;
class NumberBox;

/// What ignoring delays costs, for the open instance and any other files, under the document's settings.
class CompareDialog : public QDialog {
    Q_OBJECT

public:
    CompareDialog(const Inputs& inputs, QWidget* parent);

    void addFiles(const QStringList& files);

private:
    QLayout* layOutControls();
    QWidget* makeButtons();
    QPushButton* makeButton(const char* key, const QString& text, const std::function<void()>& act);
    void removeSelected();
    void start();
    void stop();
    void queue(std::size_t index, const Settings& settings);
    void refresh();
    void saveAs(const QString& title, const QStringList& filters,
                const std::function<void(const QString&)>& write);

    Settings settings_;
    Comparisons comparisons_;
    std::size_t finished_ = 0;
    TableModel* model_;
    TableView* table_;
    ChartView* chart_;
    NumberBox* seconds_;
    QProgressBar* progress_;
    Banner* banner_;
    QPushButton* add_ = nullptr;
    QPushButton* remove_ = nullptr;
    QPushButton* run_ = nullptr;
    QPushButton* saveTable_ = nullptr;
    QPushButton* saveChart_ = nullptr;
    Worker worker_;
};

}  // namespace leeway::ui
