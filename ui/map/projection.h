#pragma once

#include <leeway/instance.h>

#include <QPointF>

// The map's plane has y downwards. Latitude and longitude go through Mercator's projection, which keeps
// shapes.
namespace leeway::ui {

QPointF project(Coordinates coordinates, Point position);

/// Longitudes come back between -180° and 180°.
Point unproject(Coordinates coordinates, QPointF point);

/// For latitude and longitude: the length on the ground of one unit of the plane, there.
double kilometresPerUnit(QPointF point);

}  // namespace leeway::ui
