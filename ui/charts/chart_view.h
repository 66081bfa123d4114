#pragma once

#include "ui/charts/chart_layout.h"

#include <QPixmap>
#include <QTimer>
#include <QWidget>

namespace leeway::ui {

/// Shows a Chart. Arrow keys step through its hotspots, and Enter acts as a click.
class ChartView : public QWidget {
    Q_OBJECT

public:
    explicit ChartView(QWidget* parent = nullptr);

    /// Cheap enough for every live result: drawing follows at most ten times a second.
    void setChart(Chart chart);
    [[nodiscard]] const Chart& chart() const { return chart_; }
    void setStale(bool stale);
    /// Leaves out the title, for a chart under a tab that already names it.
    void setTitleVisible(bool visible);
    /// Only the curve and the horizontal axis, for a preview some 70 pixels high.
    void setMinimal(bool minimal);

    /// Where a point of the chart is drawn, in the widget.
    [[nodiscard]] QPointF positionOf(QPointF value) const;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

signals:
    /// With the Hotspot's id. A stale chart emits nothing.
    void pointActivated(int id);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void redraw();
    [[nodiscard]] ChartLayout currentLayout() const;
    [[nodiscard]] int hotspotAt(QPointF pixel) const;
    void pointOut(int hotspot);
    void activate(int hotspot);

    Chart chart_;
    ChartLook look_;
    /// The chart as last drawn; null once that is out of date.
    QPixmap picture_;
    /// Gathers a burst of live results into one drawing.
    QTimer redrawTimer_;
    int pointedOut_ = -1;
};

}  // namespace leeway::ui
