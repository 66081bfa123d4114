#include "ui/map/layers.h"
#include "ui/map/symbols.h"
#include "ui/style/text.h"

#include <QCoreApplication>

#include <algorithm>

namespace leeway::ui {
namespace {

constexpr double vehicleRadius = 10;

void paintVehicle(const Canvas& canvas, int route, QPointF at) {
    const Theme& theme = canvas.look.theme;
    const VehicleState& vehicle = *canvas.vehicleOf(route);
    // Square and outlined, so that it is not taken for a stop.
    const auto paintSquare = [&](double reach, const QPen& outline, const QColor& fill) {
        canvas.painter.setPen(outline);
        canvas.painter.setBrush(fill);
        canvas.painter.drawRoundedRect(QRectF(at - QPointF(reach, reach), at + QPointF(reach, reach)),
                                       reach / 3, reach / 3);
    };
    if (vehicle.late || vehicle.activity == Activity::Delayed) {
        paintSquare(vehicleRadius + 4.5, Qt::NoPen, vehicle.late ? theme.danger : theme.warning);
    }
    paintSquare(vehicleRadius, QPen(theme.text, 1.8), theme.route(canvas.scene.vehicles[route]));
    const QString number = QString::number(canvas.scene.vehicles[route] + 1);
    paintBadge(canvas.painter, badgeBox(canvas.painter.font(), number, at), number,
               theme.route(canvas.scene.vehicles[route]));
}

/// Says how far behind plan the vehicle is, unless that would cover another's tag.
void paintTag(const Canvas& canvas, int route, QPointF at, std::vector<QRectF>& tags) {
    const Theme& theme = canvas.look.theme;
    const VehicleState& vehicle = *canvas.vehicleOf(route);
    if (!vehicle.late && (vehicle.delay <= 0 || vehicle.activity == Activity::Finished)) {
        return;
    }
    const QString text = vehicle.late ? QCoreApplication::translate("MapView", "Late")
                                      : QLatin1Char('+') + formatNumber(vehicle.delay);
    QRectF box = badgeBox(canvas.painter.font(), text, at);
    box.moveBottom(at.y() - vehicleRadius - 5);
    if (box.top() < canvas.viewport.area().top()) {
        box.moveTop(at.y() + vehicleRadius + 5);
    }
    if (std::ranges::none_of(tags, [&box](const QRectF& other) { return other.intersects(box); })) {
        const QColor onTime = vehicle.activity == Activity::Delayed ? theme.warning : theme.grid;
        paintBadge(canvas.painter, box, text, vehicle.late ? theme.danger : onTime);
        tags.push_back(box);
    }
}

}  // namespace

void paintVehicles(const Canvas& canvas) {
    std::vector<std::pair<int, QPointF>> shown;
    int parked = 0;
    for (int route = 0; route < std::ssize(canvas.scene.routes); ++route) {
        const VehicleState* vehicle = canvas.vehicleOf(route);
        if (vehicle == nullptr) {
            continue;
        }
        QPointF at = canvas.vehicleAt(route);
        if (vehicle->activity == Activity::Finished && canvas.scene.instance->end) {
            // Side by side and towards the middle, so that a late one is neither hidden nor cut off.
            constexpr int perRow = 8;
            const QPointF inwards = canvas.viewport.area().center() - at;
            const auto [row, column] = std::div(parked++, perRow);
            at += QPointF(std::copysign(column + 1, inwards.x()), std::copysign(row, inwards.y())) *
                  (3.2 * vehicleRadius);
        }
        if (canvas.viewport.area().adjusted(-20, -20, 20, 20).contains(at)) {
            shown.emplace_back(route, at);
            paintVehicle(canvas, route, at);
        }
    }
    std::ranges::stable_partition(
        shown, [&canvas](const auto& entry) { return canvas.vehicleOf(entry.first)->late; });
    std::vector<QRectF> tags;
    for (const auto& [route, at] : shown) {
        paintTag(canvas, route, at, tags);
    }
}

}  // namespace leeway::ui
