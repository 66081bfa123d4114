#pragma once

#include "ui/charts/chart.h"
#include "ui/document/workspace.h"

#include <QSplitter>

#include <map>
#include <set>

class QTabWidget;

namespace leeway::ui {

class ChartView;

enum class ChartKind { Epsilon, Gamma, P, ServiceLevel, Survival, HistoryFit };

/// The right of the window: both trade-offs, above tabs for the other charts.
class ChartColumn : public QSplitter {
    Q_OBJECT

public:
    explicit ChartColumn(Workspace& workspace, QWidget* parent = nullptr);

    /// The places among the elite of the plans whose survival curves are drawn.
    void setSurvivalPlans(std::set<int> places);
    /// Null while the chart is empty or stale.
    [[nodiscard]] const Chart* currentChart(ChartKind kind) const;
    /// The same, with the title and the note that it has on paper.
    [[nodiscard]] Chart printedChart(ChartKind kind) const;

signals:
    void changed();

private:
    ChartView* makeView(ChartKind kind, const char* key, const QString& name);
    void clear();
    void showTradeOffs();
    void showSurvival();
    void showHistoryFit();
    /// Without a chart, the one on show stays, greyed.
    void present(ChartKind kind, std::optional<Chart> chart);

    Workspace& workspace_;
    std::map<ChartKind, ChartView*> views_;
    std::set<ChartKind> stale_;
    std::set<int> survivalPlaces_;
    QTabWidget* tabs_;
};

}  // namespace leeway::ui
