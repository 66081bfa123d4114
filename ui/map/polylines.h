#pragma once

#include <QLineF>
#include <QList>
#include <QPolygonF>

// Lines of many points. They are clipped here because Qt 6.4 writes no clipping into SVG, and is slow to
// stroke what lies far outside.
namespace leeway::ui {

double lengthOf(const QPolygonF& line);
/// Infinity for a line of fewer than two points.
double distanceTo(const QPolygonF& line, QPointF point);

/// The beginning of the line, up to that share of its length. The line must have a point.
QPolygonF headOf(const QPolygonF& line, double share);

/// Moved to the right of the direction of travel, but for its two ends.
QPolygonF shiftedRight(const QPolygonF& line, double by);

/// The parts of the line within the area.
QList<QPolygonF> clippedLine(const QPolygonF& line, const QRectF& area);
QPolygonF clippedRing(QPolygonF ring, const QRectF& area);

/// The line in pixels, less the points that lie within a pixel or so of the one before.
template <class ToPixel>
QPolygonF thinned(const QPolygonF& line, ToPixel toPixel) {
    QPolygonF pixels;
    for (const QPointF& point : line) {
        const QPointF pixel = toPixel(point);
        if (pixels.isEmpty() || &point == &line.back() || (pixel - pixels.back()).manhattanLength() > 2) {
            pixels.append(pixel);
        }
    }
    return pixels;
}

}  // namespace leeway::ui
