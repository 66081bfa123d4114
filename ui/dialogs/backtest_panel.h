#pragma once

#include <leeway/internal/forecast.h>

#include "ui/charts/chart.h"
#include "ui/document/worker.h"

#include <QWidget>

#include <memory>

class QDateEdit;

namespace leeway::ui {

class ChartView;

/// Fits a model to a history's earlier days, and draws how its promises held on the later ones.
class BacktestPanel : public QWidget {
    Q_OBJECT

public:
    explicit BacktestPanel(QWidget* parent = nullptr);

    /// A null history empties the panel.
    void test(std::shared_ptr<const History> history, ModelChoice choice, std::optional<DelayMode> mode);
    [[nodiscard]] const Chart& chart() const;

signals:
    /// The verdict and what to do about it; blank while there is none.
    void judged(const QString& words, bool isWarning);

private:
    void run();
    void showResult(const Backtest& result);

    std::shared_ptr<const History> history_;
    ModelChoice choice_ = ModelChoice::Best;
    std::optional<DelayMode> mode_;
    QDateEdit* from_;
    ChartView* chart_;
    Worker worker_;
};

}  // namespace leeway::ui
