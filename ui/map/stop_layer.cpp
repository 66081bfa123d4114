#include "ui/map/layers.h"
#include "ui/map/symbols.h"

#include <QHash>

#include <cmath>

namespace leeway::ui {
namespace {

/// Paints dots by copying small pictures of them, which is many times quicker than filling circles.
class DotStamps {
public:
    explicit DotStamps(QPainter& painter)
        : painter_(painter), ratio_(painter.device()->devicePixelRatioF()) {}

    void paint(QPointF at, double radius, const QColor& fill) {
        constexpr int stepsPerPixel = 4;
        const int steps = qRound(radius * stepsPerPixel);
        QImage& stamp = stamps_[{fill.rgb(), steps}];
        if (stamp.isNull()) {
            const int side = 2 * static_cast<int>(std::ceil((radius + 0.5) * ratio_));
            stamp = QImage(side, side, QImage::Format_ARGB32_Premultiplied);
            stamp.setDevicePixelRatio(ratio_);
            stamp.fill(Qt::transparent);
            QPainter inside(&stamp);
            inside.setRenderHint(QPainter::Antialiasing);
            paintDot(inside, middleOf(stamp), static_cast<double>(steps) / stepsPerPixel, fill);
        }
        painter_.drawImage(QPointF(((at - middleOf(stamp)) * ratio_).toPoint()) / ratio_, stamp);
    }

private:
    [[nodiscard]] QPointF middleOf(const QImage& stamp) const {
        return QPointF(stamp.width(), stamp.height()) / (2 * ratio_);
    }

    QPainter& painter_;
    double ratio_;
    QHash<std::pair<QRgb, int>, QImage> stamps_;
};

QColor fillOf(const Canvas& canvas, const MapStop& stop) {
    if (stop.route < 0) {
        // Until there is a plan no stop is skipped, so none is faint.
        const Theme& theme = canvas.look.theme;
        return canvas.scene.routes.empty() ? blend(theme.mutedText, theme.background, 0.4)
                                           : skippedColour(theme);
    }
    const VehicleState* vehicle = canvas.vehicleOf(stop.route);
    return canvas.colourOf(stop.route, vehicle == nullptr || stop.place <= vehicle->leg + vehicle->share);
}

void paintDots(const Canvas& canvas, bool visited) {
    DotStamps stamps(canvas.painter);
    for (const int stop : canvas.inView) {
        const MapStop& shown = canvas.scene.stops[stop];
        if ((shown.route >= 0) != visited || canvas.scene.instance->isDepot(stop)) {
            continue;
        }
        if (canvas.isCrowded() && canvas.look.onScreen) {
            stamps.paint(canvas.at[stop], canvas.radius[stop], fillOf(canvas, shown));
        } else if (!canvas.isCrowded() || canvas.isInFocus(shown.route)) {
            // On a vehicle's sheet, a crowd of other stops would add only clutter and bytes.
            paintDot(canvas.painter, canvas.at[stop], canvas.radius[stop], fillOf(canvas, shown));
        }
    }
}

void paintSelection(const Canvas& canvas, int stop) {
    const double radius = canvas.radius[stop] + 6;
    canvas.painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(canvas.look.theme.background, 5), QPen(canvas.look.theme.warning, 2.5)}) {
        canvas.painter.setPen(pen);
        canvas.painter.drawEllipse(canvas.at[stop], radius, radius);
    }
}

}  // namespace

void paintSkippedStops(const Canvas& canvas) {
    paintDots(canvas, false);
}

void paintStops(const Canvas& canvas) {
    paintDots(canvas, true);
    for (const int stop : canvas.inView) {
        const Stop& details = canvas.scene.instance->stops[stop];
        if (details.served) {
            paintServedMark(canvas.painter, canvas.at[stop], canvas.radius[stop], canvas.look.theme);
        } else if (details.excluded) {
            paintExcludedMark(canvas.painter, canvas.at[stop], canvas.radius[stop], canvas.look.theme);
        } else if (details.required && !canvas.scene.instance->isDepot(stop)) {
            paintRequiredMark(canvas.painter, canvas.at[stop], canvas.radius[stop], canvas.look.theme);
        }
        if (canvas.scene.stops[stop].locked && !canvas.isCrowded() && stop != canvas.look.selectedStop) {
            paintLockMark(canvas.painter, canvas.at[stop], canvas.radius[stop], canvas.look.theme);
        }
    }
    for (const int stop : canvas.inView) {
        if (const MapStop& shown = canvas.scene.stops[stop]; shown.atRisk && canvas.isInFocus(shown.route)) {
            paintRiskMark(canvas.painter, canvas.at[stop] - QPointF(0, canvas.radius[stop] + 3),
                          canvas.look.theme);
        }
    }
    for (const MapDepot& depot : canvas.scene.depots) {
        paintDepot(canvas.painter, canvas.at[depot.stop], depot.role, canvas.look.theme);
    }
    if (canvas.look.selectedStop >= 0) {
        const int stop = canvas.look.selectedStop;
        paintSelection(canvas, stop);
        if (canvas.scene.stops[stop].locked) {
            paintLockMark(canvas.painter, canvas.at[stop], canvas.radius[stop] + 3, canvas.look.theme);
        }
    }
}

}  // namespace leeway::ui
