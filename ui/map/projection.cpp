#include "ui/map/projection.h"

#include <leeway/internal/geography.h>

#include <QtMath>

#include <algorithm>
#include <cmath>

namespace leeway::ui {

QPointF project(Coordinates coordinates, Point position) {
    if (coordinates != Coordinates::LatLon) {
        return {position.x, -position.y};
    }
    constexpr double nearPole = 89.9;  // The poles themselves lie at infinity.
    const double latitude = qDegreesToRadians(std::clamp(position.y, -nearPole, nearPole));
    return {position.x, -qRadiansToDegrees(std::asinh(std::tan(latitude)))};
}

Point unproject(Coordinates coordinates, QPointF point) {
    if (coordinates != Coordinates::LatLon) {
        return {point.x(), -point.y()};
    }
    return {std::remainder(point.x(), 360.0),
            qRadiansToDegrees(std::atan(std::sinh(qDegreesToRadians(-point.y()))))};
}

double kilometresPerUnit(QPointF point) {
    return qDegreesToRadians(model::earthRadiusKm) / std::cosh(qDegreesToRadians(point.y()));
}

}  // namespace leeway::ui
