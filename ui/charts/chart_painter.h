#pragma once

#include "ui/charts/chart_layout.h"

class QPainter;

namespace leeway::ui {

/// Paints the chart from the painter's origin, on whatever background is there. For the GUI thread only.
void paintChart(QPainter& painter, const Chart& chart, const ChartLook& look, QSizeF size);

}  // namespace leeway::ui
