#include "ui/map/viewport.h"

#include <algorithm>

namespace leeway::ui {

namespace {

constexpr double fittingMargin = 22;

}  // namespace

void Viewport::fit(const QRectF& frame) {
    fit(frame, frame);
}

QRectF Viewport::shown() const {
    const QPointF inset(fittingMargin, fittingMargin);
    return {toPlane(area_.topLeft() + inset), toPlane(area_.bottomRight() - inset)};
}

void Viewport::fit(const QRectF& frame, const QRectF& part) {
    frame_ = frame;
    part_ = part;
    centre_ = part.center();
    zoom_ = 1;
    setArea(area_);
}

void Viewport::setArea(const QRectF& pixels) {
    area_ = pixels;
    fittingScale_ = scaleThatFits(part_);
}

void Viewport::zoomTo(const QRectF& part) {
    centre_ = part.center();
    zoom(scaleThatFits(part) / scale(), area_.center());
}

double Viewport::scaleThatFits(const QRectF& part) const {
    return std::min(std::max(1.0, area_.width() - 2 * fittingMargin) / part.width(),
                    std::max(1.0, area_.height() - 2 * fittingMargin) / part.height());
}

void Viewport::pan(QPointF pixels) {
    centre_ -= pixels / scale();
}

void Viewport::zoom(double factor, QPointF around) {
    constexpr double furthest = 0.2;
    constexpr double closest = 5000;
    const QPointF anchor = toPlane(around);
    const double whole = scaleThatFits(frame_) / fittingScale_;
    zoom_ = std::clamp(zoom_ * factor, furthest * whole, closest * whole);
    pan(around - toPixel(anchor));
}

}  // namespace leeway::ui
