#pragma once

#include "ui/charts/chart.h"

#include <QWidget>

namespace leeway::ui {

/// Shows a Chart. Arrow keys step through its hotspots, and Enter acts as a click.
class ChartView : public QWidget {
    Q_OBJECT

public:
    explicit ChartView(QWidget* parent = nullptr);
    ~ChartView() override;

    /// Cheap enough for every live result: the drawing waits for the next paint.
    void setChart(Chart chart);
    [[nodiscard]] const Chart& chart() const;
    void setStale(bool stale);
    /// Leaves out the title, for a chart under a tab that already names it.
    void setTitleVisible(bool visible);
    /// Only the curve and the horizontal axis, for a preview some 70 pixels high.
    void setMinimal(bool minimal);

    /// Where a point of the chart is drawn, in the widget.
    [[nodiscard]] QPointF positionOf(QPointF value);

signals:
    /// With the Hotspot's id.
    void pointActivated(int id);
};

}  // namespace leeway::ui
