#pragma once

#include <QRectF>

namespace leeway::ui {

/// Which part of the map's plane fills which pixels. Both directions share one scale.
class Viewport {
public:
    /// Shows all of `frame`, and goes on showing it as the area changes.
    void fit(const QRectF& frame);
    /// The same for a part of it; zooming out still reaches the whole.
    void fit(const QRectF& frame, const QRectF& part);
    void setArea(const QRectF& pixels);
    void pan(QPointF pixels);
    /// The point under the pixel `around` stays there.
    void zoom(double factor, QPointF around);
    /// Fills the area with a part of the frame.
    void zoomTo(const QRectF& part);

    [[nodiscard]] const QRectF& area() const { return area_; }
    [[nodiscard]] const QRectF& frame() const { return frame_; }
    /// The part that, when fitted, gives this view.
    [[nodiscard]] QRectF shown() const;
    [[nodiscard]] bool isAsFitted() const { return zoom_ == 1 && centre_ == part_.center(); }
    /// Pixels to a unit of the plane.
    [[nodiscard]] double scale() const { return fittingScale_ * zoom_; }
    [[nodiscard]] QPointF toPixel(QPointF point) const {
        return area_.center() + (point - centre_) * scale();
    }
    [[nodiscard]] QPointF toPlane(QPointF pixel) const {
        return centre_ + (pixel - area_.center()) / scale();
    }

private:
    [[nodiscard]] double scaleThatFits(const QRectF& part) const;

    QRectF area_{0, 0, 1, 1};
    QRectF frame_{0, 0, 1, 1};
    QRectF part_ = frame_;
    QPointF centre_;
    double fittingScale_ = 1;
    double zoom_ = 1;
};

}  // namespace leeway::ui
