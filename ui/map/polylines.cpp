#include "ui/map/polylines.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leeway::ui {
namespace {

/// How far the point is inside each side of the area.
std::array<double, 4> depthsIn(const QRectF& area, QPointF point) {
    return {point.x() - area.left(), area.right() - point.x(), point.y() - area.top(),
            area.bottom() - point.y()};
}

}  // namespace

double lengthOf(const QPolygonF& line) {
    double length = 0;
    for (qsizetype i = 1; i < line.size(); ++i) {
        length += QLineF(line[i - 1], line[i]).length();
    }
    return length;
}

double distanceTo(const QPolygonF& line, QPointF point) {
    double least = HUGE_VAL;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF along = line[i] - line[i - 1];
        const double squared = QPointF::dotProduct(along, along);
        const double share =
            squared > 0 ? std::clamp(QPointF::dotProduct(point - line[i - 1], along) / squared, 0.0, 1.0) : 0;
        least = std::min(least, QLineF(point, line[i - 1] + share * along).length());
    }
    return least;
}

QPolygonF headOf(const QPolygonF& line, double share) {
    double left = share * lengthOf(line);
    QPolygonF head({line.front()});
    for (qsizetype i = 1; i < line.size() && left > 0; ++i) {
        const QLineF step(line[i - 1], line[i]);
        head.append(left < step.length() ? step.pointAt(left / step.length()) : step.p2());
        left -= step.length();
    }
    return head;
}

QPolygonF shiftedRight(const QPolygonF& line, double by) {
    QPolygonF shifted = line;
    for (qsizetype i = 1; i + 1 < line.size(); ++i) {
        const QPointF along = line[i + 1] - line[i - 1];
        if (const double length = std::hypot(along.x(), along.y()); length > 0) {
            shifted[i] += QPointF(-along.y(), along.x()) * (by / length);
        }
    }
    return shifted;
}

// Liang and Barsky's method.
QList<QPolygonF> clippedLine(const QPolygonF& line, const QRectF& area) {
    QList<QPolygonF> parts;
    bool goesOn = false;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const auto from = depthsIn(area, line[i - 1]);
        const auto to = depthsIn(area, line[i]);
        double enters = 0;
        double leaves = 1;
        for (std::size_t side = 0; side < from.size(); ++side) {
            if (from[side] < 0) {
                enters = std::max(enters, to[side] < 0 ? 2 : from[side] / (from[side] - to[side]));
            } else if (to[side] < 0) {
                leaves = std::min(leaves, from[side] / (from[side] - to[side]));
            }
        }
        if (enters <= leaves) {
            const QLineF step(line[i - 1], line[i]);
            if (!goesOn) {
                parts.append(QPolygonF({step.pointAt(enters)}));
            }
            parts.back().append(step.pointAt(leaves));
        }
        goesOn = enters <= leaves && leaves == 1;
    }
    return parts;
}

// Sutherland and Hodgman's method.
QPolygonF clippedRing(QPolygonF ring, const QRectF& area) {
    for (std::size_t side = 0; side < 4; ++side) {
        const QPolygonF whole = std::exchange(ring, {});
        for (qsizetype i = 0; i < whole.size(); ++i) {
            const QLineF step(whole[i > 0 ? i - 1 : whole.size() - 1], whole[i]);
            const double from = depthsIn(area, step.p1())[side];
            const double to = depthsIn(area, step.p2())[side];
            if ((from < 0) != (to < 0)) {
                ring.append(step.pointAt(from / (from - to)));
            }
            if (to >= 0) {
                ring.append(step.p2());
            }
        }
    }
    return ring;
}

}  // namespace leeway::ui
