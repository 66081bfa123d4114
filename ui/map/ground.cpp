#include "ui/map/ground.h"

#include "ui/map/polylines.h"
#include "ui/map/projection.h"

#include <QPainter>
#include <QPainterPath>

#include <array>
#include <span>
#include <utility>

namespace leeway::ui {
namespace {

struct LayerStyle {
    QRgb light;
    QRgb dark;
    /// A line's width on the ground, and in pixels at the least.
    double metres = 0;
    double leastPixels = 0;
    /// In metres a pixel: beyond it, the layer is left out.
    double coarsest = HUGE_VAL;
};

/// In the order of roads::Layer, without the places.
constexpr std::array<LayerStyle, 10> layerStyles{{{0xd3e3ee, 0x182733},
                                                  {0xe0eadb, 0x222d25},
                                                  {0xd3e3ee, 0x182733},
                                                  {0xc5daea, 0x203546, 3, 0.8, 20},
                                                  {0xcfccc8, 0x3d4046, 2, 0.9, 60},
                                                  {0xdcd8d1, 0x30343a, 1.2, 0.8, 3.5},
                                                  {0xffffff, 0x33373d, 4, 0.9, 6},
                                                  {0xffffff, 0x3b4047, 8, 1, 40},
                                                  {0xffffff, 0x484d55, 11, 1.9, 150},
                                                  {0xfdf3d6, 0x57564f, 14, 2.6}}};

void paintAreas(QPainter& painter, const QList<QPolygonF>& rings, const QColor& colour) {
    QPainterPath path;
    for (const QPolygonF& ring : rings) {
        path.addPolygon(ring);
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPath(path);
}

void paintStrokes(QPainter& painter, const QList<QPolygonF>& lines, const QColor& colour, double width) {
    const bool isWide = width > 3;
    painter.setPen(QPen(colour, width, Qt::SolidLine, isWide ? Qt::RoundCap : Qt::SquareCap,
                        isWide ? Qt::RoundJoin : Qt::BevelJoin));
    for (const QPolygonF& line : lines) {
        painter.drawPolyline(line);
    }
}

}  // namespace

double lineWidth(roads::Layer layer, double metresPerPixel) {
    const LayerStyle& style = layerStyles.at(static_cast<std::size_t>(layer));
    return metresPerPixel > style.coarsest
               ? 0
               : std::clamp(style.metres / metresPerPixel, style.leastPixels, 1.6 * style.metres);
}

QColor landColour(Shade shade) {
    return shade == Shade::Light ? 0xf2f0ec : 0x23262a;
}

bool Ground::Shape::meets(const QRectF& part) const {
    // QRectF::intersects knows no rectangle without width.
    return bounds.left() <= part.right() && bounds.right() >= part.left() && bounds.top() <= part.bottom() &&
           bounds.bottom() >= part.top();
}

const std::vector<Ground::Shape>& Ground::shapes() {
    for (const roads::Feature& feature : std::span(map_->features).subspan(shapes_.size())) {
        Shape& shape = shapes_.emplace_back(Shape{&feature});
        QPolygonF all;
        for (const roads::Line& line : feature.lines) {
            QPolygonF& points = shape.lines.emplace_back();
            for (const Point& point : line) {
                points.append(project(Coordinates::LatLon, point));
            }
            all += points;
        }
        shape.bounds = all.boundingRect();
    }
    return shapes_;
}

double Ground::metresPerPixel(const Viewport& viewport) const {
    const Point middle = roads::pointBetween(map_->bounds.low, map_->bounds.high, 0.5);
    return 1000 * kilometresPerUnit(project(Coordinates::LatLon, middle)) / viewport.scale();
}

void Ground::paint(QPainter& painter, const Viewport& viewport, Shade shade) {
    paintArea(painter, viewport, viewport.toPixel({}), viewport.area(), shade);
}

void Ground::paintArea(QPainter& painter, const Viewport& viewport, QPointF origin, const QRectF& area,
                       Shade shade) {
    const double scale = viewport.scale();
    const double coarseness = metresPerPixel(viewport);
    const QRectF part((area.topLeft() - origin) / scale, area.size() / scale);
    const auto colourOf = [shade](roads::Layer layer) {
        const LayerStyle& style = layerStyles.at(static_cast<std::size_t>(layer));
        return QColor(shade == Shade::Light ? style.light : style.dark);
    };
    painter.fillRect(area, landColour(shade));
    // Tunnels first.
    std::map<std::pair<bool, roads::Layer>, QList<QPolygonF>> strokes;
    for (const Shape& shape : shapes()) {
        const roads::Layer layer = shape.feature->layer;
        const bool isArea = roads::isArea(layer);
        if (layer >= roads::Layer::Village || !shape.meets(part) ||
            (isArea ? (shape.bounds.width() + shape.bounds.height()) * scale < 5
                    : lineWidth(layer, coarseness) == 0)) {
            continue;
        }
        QList<QPolygonF> rings;
        for (const QPolygonF& line : shape.lines) {
            const QPolygonF pixels = thinned(line, [&](QPointF point) { return origin + point * scale; });
            if (isArea) {
                rings.append(clippedRing(pixels, area));
            } else {
                strokes[{!shape.feature->underground, layer}] += clippedLine(pixels, area);
            }
        }
        if (isArea) {
            paintAreas(painter, rings, colourOf(layer));
        }
    }
    for (const auto& [kind, lines] : strokes) {
        const double width = lineWidth(kind.second, coarseness);
        if (kind.first && kind.second >= roads::Layer::Lane && shade == Shade::Light) {
            paintStrokes(painter, lines, QColor(0xd6d2ca), width + 1.2);
        }
    }
    for (const auto& [kind, lines] : strokes) {
        const QColor tunnel = blend(landColour(shade), Qt::gray, 0.1);
        paintStrokes(painter, lines, kind.first ? colourOf(kind.second) : tunnel,
                     lineWidth(kind.second, coarseness));
    }
}

void Ground::paintInTiles(QPainter& painter, const Viewport& viewport, Shade shade) {
    constexpr int side = 160;
    constexpr int widestLine = 24;
    const double ratio = painter.device()->devicePixelRatioF();
    const double span = side / ratio;
    const QRectF area = viewport.area();
    const QPointF origin = viewport.toPixel({});
    const auto tileAt = [span](double pixel) { return static_cast<qint64>(std::floor(pixel / span)); };
    const double tilesInView = (area.width() / span + 2) * (area.height() / span + 2);
    if (const std::tuple look(viewport.scale(), ratio, shade);
        std::exchange(tileLook_, look) != look || static_cast<double>(tiles_.size()) > 6 * tilesInView) {
        tiles_.clear();
    }
    for (qint64 y = tileAt(area.top() - origin.y()); y <= tileAt(area.bottom() - origin.y()); ++y) {
        for (qint64 x = tileAt(area.left() - origin.x()); x <= tileAt(area.right() - origin.x()); ++x) {
            const QPointF corner(static_cast<double>(x) * span, static_cast<double>(y) * span);
            QImage& tile = tiles_[{x, y}];
            if (tile.isNull()) {
                tile = QImage(side, side, QImage::Format_RGB32);
                tile.setDevicePixelRatio(ratio);
                QPainter inTile(&tile);
                inTile.setRenderHint(QPainter::Antialiasing);
                paintArea(inTile, viewport, -corner,
                          QRectF(0, 0, span, span) + QMarginsF(1, 1, 1, 1) * widestLine / 2, shade);
            }
            const QPointF whole(std::round(origin.x() * ratio), std::round(origin.y() * ratio));
            painter.drawImage(whole / ratio + corner, tile);
        }
    }
}

}  // namespace leeway::ui
