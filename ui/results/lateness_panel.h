#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/table.h"

class QLabel;

namespace leeway::ui {

class NumberBox;

/// Answers "how likely are we to be more than N late?", and sets estimates beside the plan's checked figures.
class LatenessPanel : public QWidget {
    Q_OBJECT

public:
    explicit LatenessPanel(Workspace& workspace, QWidget* parent = nullptr);

    void ask(double by);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void compute();
    void refresh();
    [[nodiscard]] std::vector<Cell> checkedRow() const;
    [[nodiscard]] std::vector<Cell> simulatedRow(const study::Finish& finish) const;
    [[nodiscard]] std::vector<Cell> fittedRow(const study::LatenessFit& fit) const;

    Workspace& workspace_;
    NumberBox* by_;
    QLabel* unit_;
    QLabel* answer_;
    QLabel* note_;
    TableModel* model_;
    std::optional<double> probability_;
    Worker worker_;
};

}  // namespace leeway::ui
