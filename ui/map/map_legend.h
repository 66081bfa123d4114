#pragma once

#include "ui/map/map_painter.h"

#include <QFont>

namespace leeway::ui {

/// Leaves room for the whole fleet, so that the map stays still while plans come and go.
double legendHeight(const MapScene& scene, const QFont& font, double width);

/// Paints the legend below the viewport's area, and for latitude and longitude a scale bar inside it.
void paintLegend(QPainter& painter, const MapScene& scene, const Viewport& viewport, const MapLook& look);

}  // namespace leeway::ui
