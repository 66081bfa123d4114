#include "ui/map/map_legend.h"

#include "ui/map/projection.h"
#include "ui/map/symbols.h"
#include "ui/style/day_text.h"
#include "ui/style/flow.h"
#include "ui/style/fonts.h"
#include "ui/style/padlock.h"
#include "ui/style/round_numbers.h"
#include "ui/style/text.h"

#include <QCoreApplication>

#include <algorithm>
#include <functional>

namespace leeway::ui {
namespace {

constexpr double legendMargin = 8;

struct Key {
    Q_DECLARE_TR_FUNCTIONS(Key)

public:
    QString text;
    /// Paints the symbol around a point.
    std::function<void(QPainter&, QPointF)> symbol;
    double symbolWidth = 16;
};

Key routesKey(const std::vector<int>& vehicles, const QFont& font, const Theme& theme) {
    const int routes = static_cast<int>(vehicles.size());
    constexpr int mostShown = 8;
    const int shown = std::min(routes, mostShown);
    const double step = QFontMetricsF(font).height() + 2;
    const auto badges = [=](QPainter& painter, QPointF at) {
        for (int route = 0; route < shown; ++route) {
            const QString number = QString::number(vehicles[route] + 1);
            const QPointF centre = at + QPointF(step * (route - (shown - 1) / 2.0), 0);
            paintBadge(painter, badgeBox(font, number, centre), number, theme.route(vehicles[route]));
        }
    };
    const QString text = routes > mostShown ? Key::tr("… %1 vehicles").arg(routes)
                         : routes > 1       ? Key::tr("Vehicles")
                                            : Key::tr("Vehicle");
    return {text, badges, step * shown};
}

std::vector<Key> keysFor(const MapScene& scene, const std::vector<int>& vehicles, const QFont& font,
                         const Theme& theme) {
    const Instance& instance = *scene.instance;
    const auto depot = [theme](DepotRole role) {
        return [theme, role](QPainter& painter, QPointF at) { paintDepot(painter, at, role, theme); };
    };
    const auto stop = [theme](decltype(&paintRequiredMark) mark) {
        return [theme, mark](QPainter& painter, QPointF at) {
            paintDot(painter, at, 4, skippedColour(theme));
            if (mark != nullptr) {
                mark(painter, at, 4, theme);
            }
        };
    };
    std::vector<Key> keys;
    for (const auto& [role, text] :
         {std::pair(DepotRole::Both, Key::tr("Start and end")), std::pair(DepotRole::Start, Key::tr("Start")),
          std::pair(DepotRole::End, Key::tr("End"))}) {
        if (std::ranges::count(scene.depots, role, &MapDepot::role) > 0) {
            keys.push_back({text, depot(role)});
        }
    }
    if (!vehicles.empty()) {
        keys.push_back(routesKey(vehicles, font, theme));
        keys.push_back({Key::tr("Skipped"), stop(nullptr), 10});
    }
    if (std::ranges::any_of(scene.stops, &MapStop::atRisk)) {
        keys.push_back(
            {riskLegend(), [theme](QPainter& painter, QPointF at) { paintRiskMark(painter, at, theme); }});
    }
    if (std::ranges::any_of(instance.stops, &Stop::required)) {
        keys.push_back({Key::tr("Required"), stop(paintRequiredMark)});
    }
    if (std::ranges::any_of(instance.stops, &Stop::served)) {
        keys.push_back({Key::tr("Served"), stop(paintServedMark), 10});
    }
    if (std::ranges::any_of(instance.stops,
                            [](const Stop& place) { return place.excluded && !place.served; })) {
        keys.push_back({Key::tr("Excluded"), stop(paintExcludedMark), 10});
    }
    if (!instance.locks.empty()) {
        keys.push_back({Key::tr("Locked"),
                        [theme](QPainter& painter, QPointF at) { paintPadlock(painter, at, 10, theme.text); },
                        10});
    }
    if (!scene.baseline.empty()) {
        keys.push_back({Key::tr("Baseline"), [theme](QPainter& painter, QPointF at) {
                            painter.setPen(baselinePen(theme));
                            painter.drawLine(at - QPointF(8, 0), at + QPointF(8, 0));
                        }});
    }
    if (scene.rewardsDiffer) {
        keys.push_back({Key::tr("Area shows reward"), [theme](QPainter& painter, QPointF at) {
                            paintDot(painter, at - QPointF(6, 0), 2.2, theme.mutedText);
                            paintDot(painter, at + QPointF(3, 0), 5, theme.mutedText);
                        }});
    }
    if (instance.coordinates == Coordinates::LaidOut) {
        keys.push_back({Key::tr("Laid out from travel times"), {}, 0});
    }
    return keys;
}

std::vector<QRectF> arrange(const std::vector<Key>& keys, const QFont& font, double width) {
    const QFontMetricsF metrics(font);
    std::vector<double> widths(keys.size());
    std::ranges::transform(keys, widths.begin(), [&metrics](const Key& key) {
        return key.symbolWidth + 4 + metrics.horizontalAdvance(key.text);
    });
    return flowInRows(widths, width - 2 * legendMargin, std::max(metrics.height(), 2 * depotRadius) + 4);
}

void paintScaleBar(QPainter& painter, const Viewport& viewport, const Theme& theme) {
    const QRectF& area = viewport.area();
    const double kmPerPixel = kilometresPerUnit(viewport.toPlane(area.center())) / viewport.scale();
    if (kmPerPixel < 1e-9) {
        return;
    }
    const double km = roundStep(45 * kmPerPixel);
    const QString text =
        km < 1 ? Key::tr("%1 m").arg(formatNumber(1000 * km)) : Key::tr("%1 km").arg(formatNumber(km));
    const QPointF left = area.bottomLeft() + QPointF(legendMargin + 2, -6);
    const QPointF right = left + QPointF(km / kmPerPixel, 0);
    const QPointF tick(0, -5);
    painter.setPen(QPen(theme.text, 1.2));
    painter.drawPolyline(QPolygonF({left + tick, left, right, right + tick}));
    painter.drawText(QRectF(left - QPointF(0, 40), right - QPointF(0, 2)),
                     Qt::AlignHCenter | Qt::AlignBottom | Qt::TextDontClip, text);
}

}  // namespace

double legendHeight(const MapScene& scene, const QFont& font, double width) {
    const std::vector<Key> keys =
        keysFor(scene, std::vector<int>(scene.instance->vehicles), smallFont(font), {});
    return arrange(keys, smallFont(font), width).back().bottom() + 4;
}

void paintLegend(QPainter& painter, const MapScene& scene, const Viewport& viewport, const MapLook& look) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const QFont font = smallFont(painter.font());
    painter.setFont(font);
    const std::vector<Key> keys = keysFor(scene, scene.vehicles, font, look.theme);
    const std::vector<QRectF> boxes = arrange(keys, font, viewport.area().width());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const Key& key = keys[i];
        const QRectF box = boxes[i].translated(viewport.area().bottomLeft() + QPointF(legendMargin, 2));
        if (key.symbol) {
            key.symbol(painter, {box.left() + key.symbolWidth / 2, box.center().y()});
        }
        painter.setPen(look.theme.mutedText);
        painter.drawText(box.adjusted(key.symbolWidth + 4, 0, 0, 0), Qt::AlignVCenter | Qt::TextDontClip,
                         key.text);
    }
    if (scene.instance->coordinates == Coordinates::LatLon) {
        paintScaleBar(painter, viewport, look.theme);
    }
    painter.restore();
}

}  // namespace leeway::ui
