#pragma once

#include <leeway/internal/base_map.h>

#include "ui/map/viewport.h"
#include "ui/style/colours.h"

#include <QImage>
#include <QPolygonF>

#include <map>
#include <memory>

class QPainter;

namespace leeway::ui {

/// The base map in the map's plane: water, parks and roads. For the window's thread.
class Ground {
public:
    struct Shape {
        const roads::Feature* feature = nullptr;
        QList<QPolygonF> lines;
        QRectF bounds;

        [[nodiscard]] bool meets(const QRectF& part) const;
    };

    explicit Ground(std::shared_ptr<const roads::BaseMap> map) : map_(std::move(map)) {}

    [[nodiscard]] const std::shared_ptr<const roads::BaseMap>& source() const { return map_; }
    /// By layer.
    [[nodiscard]] const std::vector<Shape>& shapes();
    [[nodiscard]] double metresPerPixel(const Viewport& viewport) const;

    void paint(QPainter& painter, const Viewport& viewport, Shade shade);
    /// The same through pictures that are kept, so that panning draws only what comes into view.
    void paintInTiles(QPainter& painter, const Viewport& viewport, Shade shade);

private:
    /// `origin` is the pixel of the plane's origin.
    void paintArea(QPainter& painter, const Viewport& viewport, QPointF origin, const QRectF& area,
                   Shade shade);

    std::shared_ptr<const roads::BaseMap> map_;
    std::vector<Shape> shapes_;
    /// The scale, the pixel ratio and the shade of the tiles.
    std::tuple<double, double, Shade> tileLook_;
    std::map<std::pair<qint64, qint64>, QImage> tiles_;
};

/// The width in pixels of a layer's lines; 0 if it is too fine for this scale.
double lineWidth(roads::Layer layer, double metresPerPixel);
QColor landColour(Shade shade);

}  // namespace leeway::ui
