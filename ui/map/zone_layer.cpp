#include "ui/map/layers.h"
#include "ui/map/symbols.h"

#include <algorithm>

namespace leeway::ui {
namespace {

void paintZoneName(Canvas& canvas, int zone, QPointF topLeft, double room) {
    const QFontMetricsF metrics(canvas.painter.font());
    const QString name = QString::fromStdString(canvas.scene.zones.names[zone]).simplified();
    const QRectF box(topLeft, metrics.size(Qt::TextSingleLine, name));
    const auto overlaps = [&box](const QRectF& other) { return other.intersects(box); };
    if (box.width() <= room && std::ranges::none_of(canvas.taken, overlaps)) {
        canvas.painter.setPen(canvas.look.theme.mutedText);
        canvas.painter.drawText(box, Qt::TextDontClip, name);
        canvas.taken.push_back(box);
    }
}

void paintZoneGrid(Canvas& canvas) {
    for (int zone = 0; zone < std::ssize(canvas.scene.zoneCells); ++zone) {
        const QRectF& cell = canvas.scene.zoneCells[zone];
        const QRectF box(canvas.viewport.toPixel(cell.topLeft()),
                         canvas.viewport.toPixel(cell.bottomRight()));
        const QRectF shown = box.adjusted(-0.5, -0.5, 0.5, 0.5) & canvas.viewport.area();
        if (!shown.isEmpty()) {
            canvas.painter.fillRect(shown, zoneColour(zone, canvas.look.theme));
            paintZoneName(canvas, zone, shown.topLeft() + QPointF(3, 2), shown.width() / 3);
        }
    }
}

/// Named zones may have any shape, so each stop carries a patch of its own.
void paintNamedZones(Canvas& canvas) {
    const model::Zones& zones = canvas.scene.zones;
    std::vector<int> topmost(zones.names.size(), -1);
    const auto reachOf = [&canvas](int stop) { return canvas.isCrowded() ? 4 : canvas.radius[stop] + 12; };
    for (const int stop : canvas.inView) {
        const int zone = zones.ofStop[stop];
        const QColor colour = zoneColour(zone, canvas.look.theme);
        if (canvas.isCrowded()) {
            canvas.painter.fillRect(QRect(canvas.at[stop].toPoint() - QPoint(4, 4), QSize(8, 8)), colour);
        } else {
            paintDot(canvas.painter, canvas.at[stop], reachOf(stop), colour);
        }
        if (topmost[zone] < 0 || canvas.at[stop].y() < canvas.at[topmost[zone]].y()) {
            topmost[zone] = stop;
        }
    }
    constexpr std::size_t mostNames = 100;
    for (int zone = 0; zone < std::ssize(topmost) && canvas.taken.size() < mostNames; ++zone) {
        if (const int stop = topmost[zone]; stop >= 0) {
            const double rise = canvas.radius[stop] + 2 + QFontMetricsF(canvas.painter.font()).height();
            paintZoneName(canvas, zone, canvas.at[stop] - QPointF(reachOf(stop), rise), 200);
        }
    }
}

}  // namespace

void paintZones(Canvas& canvas) {
    if (canvas.scene.zones.names.empty()) {
        return;
    }
    const QFont upright = canvas.painter.font();
    QFont italic = upright;
    italic.setItalic(true);
    canvas.painter.setFont(italic);
    if (canvas.scene.zoneCells.empty()) {
        paintNamedZones(canvas);
    } else {
        paintZoneGrid(canvas);
    }
    canvas.painter.setFont(upright);
}

}  // namespace leeway::ui
