#pragma once

#include <QPainter>

namespace leeway::ui {

/// The sign of a lock, `height` tall around a point.
inline void paintPadlock(QPainter& painter, QPointF at, double height, const QColor& colour) {
    const double unit = height / 10;
    painter.setPen(QPen(colour, 1.3 * unit));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(at.x() - 2.3 * unit, at.y() - 4.4 * unit, 4.6 * unit, 7 * unit),
                            2.3 * unit, 2.3 * unit);
    painter.fillRect(QRectF(at.x() - 4 * unit, at.y() - unit, 8 * unit, 6 * unit), colour);
}

}  // namespace leeway::ui
