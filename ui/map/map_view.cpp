#include "ui/map/map_view.h"

#include "ui/map/ground.h"
#include "ui/map/map_legend.h"
#include "ui/map/projection.h"
#include "ui/map/stop_tip.h"
#include "ui/map/tiles.h"
#include "ui/style/text.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolButton>
#include <QToolTip>
#include <QVBoxLayout>

namespace leeway::ui {
namespace {

constexpr double zoomStep = 1.5;

}  // namespace

MapView::MapView(QWidget* parent) : QWidget(parent) {
    look_.onScreen = true;
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setMinimumSize(240, 160);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAccessibleName(tr("Map of stops and routes"));
    setAccessibleDescription(tr(
        "Arrow keys pan, plus and minus zoom, Home shows all stops and End the routes. Page Down and "
        "Page Up select a stop; Shift with an arrow key moves it, Enter changes its reward, R requires it, "
        "X excludes it and Delete deletes it. Insert adds a stop."));
    addZoomButtons();
}

void MapView::addZoomButtons() {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 6, 6, 6);
    column->setSpacing(2);
    const auto add = [&](const QString& symbol, const QString& name, void (MapView::*action)()) {
        auto* button = new QToolButton(this);
        button->setText(symbol);
        button->setToolTip(name);
        button->setAccessibleName(name);
        button->setFocusPolicy(Qt::NoFocus);  // The map has keys for all of these.
        button->setCursor(Qt::ArrowCursor);
        button->setFixedSize(QSize(1, 1) * (fontMetrics().height() + 8));
        connect(button, &QToolButton::clicked, this, action);
        column->addWidget(button, 0, Qt::AlignRight);
    };
    add(QStringLiteral("+"), tr("Zoom in"), &MapView::zoomIn);
    add(QStringLiteral("−"), tr("Zoom out"), &MapView::zoomOut);
    add(QStringLiteral("⌂"), tr("Show all stops"), &MapView::fit);
    add(QStringLiteral("◎"), tr("Zoom to the routes"), &MapView::fitRoutes);
    column->addStretch();
}

void MapView::setInstance(std::shared_ptr<const Instance> instance) {
    MapScene next(std::move(instance));
    next.setZones(zonesPerSide_);
    const bool sameGround = scene_.instance && next.bounds.intersects(viewport_.frame());
    if (next.stops.size() != scene_.stops.size()) {
        look_.selectedStop = -1;
    }
    if (next.ground && scene_.ground && next.ground->source() == scene_.ground->source()) {
        next.ground = scene_.ground;
    }
    scene_ = std::move(next);
    look_.moment.reset();
    look_.proposal.reset();
    abandonDrag();
    if (menu_) {
        menu_->close();
    }
    placeViewport();
    if (!sameGround) {
        fit();
    }
    update();
}

void MapView::setPlan(const Plan& plan, const std::vector<SkippedStop>& skipped) {
    scene_.setPlan(plan, skipped);
    update();
}

void MapView::showStreets() {
    scene_.setStreets();
    update();
}

void MapView::setTiles(std::shared_ptr<Tiles> tiles) {
    tiles_ = std::move(tiles);
    if (tiles_) {
        connect(tiles_.get(), &Tiles::arrived, this, qOverload<>(&QWidget::update));
    }
    update();
}

void MapView::setArrivals(Arrivals arrivals) {
    scene_.arrivals = std::move(arrivals);
}

void MapView::setZones(std::optional<int> zonesPerSide) {
    if (std::exchange(zonesPerSide_, zonesPerSide) != zonesPerSide) {
        scene_.setZones(zonesPerSide);
        update();
    }
}

void MapView::setBaseline(std::vector<Path> routes) {
    if (routes != scene_.baseline) {
        scene_.baseline = std::move(routes);
        placeViewport();
        update();
    }
}

void MapView::setProposal(std::optional<MapProposal> proposal) {
    look_.proposal = std::move(proposal);
    update();
}

void MapView::setStale(bool stale) {
    stale_ = stale;
    update();
}

void MapView::setMoment(const std::optional<Moment>& moment) {
    look_.moment = moment;
    update();
}

void MapView::highlightRoute(int route) {
    look_.highlightedRoute = route;
    update();
}

void MapView::selectStop(int stop) {
    stop = stop >= 0 && stop < std::ssize(scene_.stops) ? stop : -1;
    if (std::exchange(look_.selectedStop, stop) == stop) {
        return;
    }
    if (stop >= 0 && !viewport_.area().contains(positionOf(stop))) {
        viewport_.pan(viewport_.area().center() - positionOf(stop));
    }
    update();
}

void MapView::setView(const std::optional<MapFrame>& view) {
    QRectF part;
    if (view && scene_.instance) {
        const Coordinates coordinates = scene_.instance->coordinates;
        part = QRectF(project(coordinates, view->low), project(coordinates, view->high)).normalized();
    }
    // The stops may have been changed since, by other means.
    const double share = (part.width() + part.height()) / (scene_.bounds.width() + scene_.bounds.height());
    fitsBulk_ = !part.intersects(scene_.bounds) || share < 1e-5 || share > 100;
    viewport_.fit(scene_.bounds, fitsBulk_ ? scene_.bulk : part);
    update();
}

std::optional<MapFrame> MapView::view() const {
    if (!scene_.instance || (fitsBulk_ && viewport_.isAsFitted())) {
        return std::nullopt;
    }
    // Longitudes stay unwrapped, so that a view across the date line is whole.
    const auto corner = [this](QPointF at) {
        return Point{at.x(), unproject(scene_.instance->coordinates, at).y};
    };
    return MapFrame{corner(viewport_.shown().bottomLeft()), corner(viewport_.shown().topRight())};
}

void MapView::fit() {
    fitsBulk_ = scene_.bulk == scene_.bounds;
    viewport_.fit(scene_.bounds);
    update();
}

void MapView::fitRoutes() {
    const int route = look_.highlightedRoute < std::ssize(scene_.routes) ? look_.highlightedRoute : -1;
    viewport_.fit(scene_.bounds);
    viewport_.zoomTo(scene_.boundsOfRoutes(route));
    update();
}

void MapView::zoomIn() {
    const bool onStop = selectedStop() >= 0 && viewport_.area().contains(positionOf(selectedStop()));
    zoomBy(zoomStep, onStop ? positionOf(selectedStop()) : viewport_.area().center());
}

void MapView::zoomOut() {
    zoomBy(1 / zoomStep, viewport_.area().center());
}

void MapView::zoomBy(double factor, QPointF around) {
    viewport_.zoom(factor, around);
    update();
}

QPointF MapView::positionOf(int stop) const {
    return viewport_.toPixel(scene_.stops.at(stop).point);
}

void MapView::placeViewport() {
    const double legend = scene_.instance ? legendHeight(scene_, font(), width()) : 0;
    viewport_.setArea(QRectF(0, 0, width(), height() - legend));
}

void MapView::showTip(int stop, QPointF pixel) {
    QToolTip::showText(mapToGlobal(pixel.toPoint()), stop < 0 ? QString() : escaped(stopTip(scene_, stop)),
                       this);
}

bool MapView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const QPoint pixel = static_cast<QHelpEvent*>(event)->pos();
        showTip(stopAt(pixel), pixel);
        return true;
    }
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange) {
        placeViewport();
    }
    return QWidget::event(event);
}

void MapView::paintEvent(QPaintEvent* /*event*/) {
    look_.theme = themeFor(shadeOf(palette()), stale_);
    look_.tiles =
        scene_.instance && scene_.instance->coordinates == Coordinates::LatLon ? tiles_.get() : nullptr;
    QPainter painter(this);
    painter.fillRect(rect(), look_.theme.background);
    if (scene_.instance) {
        paintMap(painter, scene_, viewport_, look_);
        paintLegend(painter, scene_, viewport_, look_);
    }
    painter.setPen(hasFocus() ? palette().color(QPalette::Highlight) : look_.theme.grid);
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
}

}  // namespace leeway::ui
