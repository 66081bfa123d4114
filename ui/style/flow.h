#pragma once

#include <QRectF>

#include <vector>

namespace leeway::ui {

/// Boxes of the given widths, set like words in rows no wider than `width`, from the origin.
inline std::vector<QRectF> flowInRows(const std::vector<double>& widths, double width, double rowHeight) {
    constexpr double gap = 12;
    std::vector<QRectF> boxes;
    QPointF next;
    for (const double boxWidth : widths) {
        if (next.x() > 0 && next.x() + boxWidth > width) {
            next = {0, next.y() + rowHeight};
        }
        boxes.emplace_back(next, QSizeF(boxWidth, rowHeight));
        next.rx() += boxWidth + gap;
    }
    return boxes;
}

}  // namespace leeway::ui
