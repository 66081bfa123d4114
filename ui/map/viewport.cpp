#include "ui/map/viewport.h"

#include <algorithm>

namespace leeway::ui {

void Viewport::fit(const QRectF& frame) {
    frame_ = frame;
    centre_ = frame.center();
    zoom_ = 1;
    setArea(area_);
}

void Viewport::setArea(const QRectF& pixels) {
    area_ = pixels;
    fittingScale_ = scaleThatFits(frame_);
}

void Viewport::zoomTo(const QRectF& part) {
    centre_ = part.center();
    zoom(scaleThatFits(part) / scale(), area_.center());
}

double Viewport::scaleThatFits(const QRectF& part) const {
    constexpr double margin = 22;
    return std::min(std::max(1.0, area_.width() - 2 * margin) / part.width(),
                    std::max(1.0, area_.height() - 2 * margin) / part.height());
}

void Viewport::pan(QPointF pixels) {
    centre_ -= pixels / scale();
}

void Viewport::zoom(double factor, QPointF around) {
    constexpr double furthest = 0.2;
    constexpr double closest = 5000;
    const QPointF anchor = toPlane(around);
    zoom_ = std::clamp(zoom_ * factor, furthest, closest);
    pan(around - toPixel(anchor));
}

}  // namespace leeway::ui
