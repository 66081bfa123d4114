#pragma once

#include "ui/charts/chart_layout.h"

#include <QPainter>

namespace leeway::ui {

/// Paints the grid and the series, through Qt Charts.
void paintPlot(QPainter& painter, const Chart& chart, const ChartLook& look, const ChartLayout& layout);

/// Paints a sample of the series, for the legend.
void paintSample(QPainter& painter, const Series& series, const ChartLook& look, QPointF centre);

}  // namespace leeway::ui
