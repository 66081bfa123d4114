#include "ui/map/map_view.h"
#include "ui/map/polylines.h"
#include "ui/map/projection.h"

#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>

#include <cmath>
#include <set>

// The map's mouse and keyboard gestures.
namespace leeway::ui {
namespace {

std::optional<QPointF> arrowDirection(int key) {
    switch (key) {
        case Qt::Key_Left:
            return QPointF(-1, 0);
        case Qt::Key_Right:
            return QPointF(1, 0);
        case Qt::Key_Up:
            return QPointF(0, -1);
        case Qt::Key_Down:
            return QPointF(0, 1);
        default:
            return std::nullopt;
    }
}

}  // namespace

int MapView::stopAt(QPointF pixel) const {
    constexpr double forgiveness = 4;
    int nearest = -1;
    double least = std::numeric_limits<double>::infinity();
    if (!viewport_.area().contains(pixel)) {
        return nearest;
    }
    for (int stop = 0; stop < std::ssize(scene_.stops); ++stop) {
        const double distance = QLineF(pixel, positionOf(stop)).length();
        if (distance < least && distance <= stopRadius(scene_, viewport_, stop) + forgiveness) {
            least = distance;
            nearest = stop;
        }
    }
    return nearest;
}

Point MapView::positionAt(QPointF pixel) const {
    // Digits far finer than a pixel would only clutter the table of stops.
    const double perUnit = std::pow(10.0, std::ceil(std::log10(viewport_.scale())) + 1);
    const Point exact = unproject(scene_.instance->coordinates, viewport_.toPlane(pixel));
    return {std::round(exact.x * perUnit) / perUnit, std::round(exact.y * perUnit) / perUnit};
}

bool MapView::allowsPlacing() const {
    return scene_.instance && (scene_.instance->metric != Metric::Matrix || scene_.instance->roads);
}

void MapView::choose(int stop) {
    if (stop != selectedStop()) {
        selectStop(stop);
        emit stopSelected(stop);
    }
}

int MapView::stopToDragAt(QPointF pixel) const {
    const int stop = stopAt(pixel);
    const bool canGo =
        stop >= 0 && (allowsPlacing() || (!scene_.routes.empty() && !scene_.instance->isDepot(stop)));
    // In a crowd every press lands on some stop, so there only the selected one is picked up.
    return canGo && (stop == selectedStop() || std::ssize(stopsInView(scene_, viewport_)) < crowdOfStops)
               ? stop
               : -1;
}

std::optional<DropSpot> MapView::spotAt(QPointF pixel, const std::vector<int>& dragged) const {
    // Close to where it lies, a stop is only being nudged.
    const bool isNudged = isRelocating() && QLineF(pixel, positionOf(press_->stop)).length() < 16;
    if (isNudged || !viewport_.area().contains(pixel)) {
        return std::nullopt;
    }
    const std::set<int> moving(dragged.begin(), dragged.end());
    const QPointF point = viewport_.toPlane(pixel);
    double least = 12 / viewport_.scale();
    std::optional<DropSpot> spot;
    for (int route = 0; route < std::ssize(scene_.routes); ++route) {
        const Path& path = scene_.routes[route];
        for (int leg = 0; leg + 1 < std::ssize(path); ++leg) {
            const QPolygonF line =
                scene_.streets.empty()
                    ? QPolygonF({scene_.stops[path[leg]].point, scene_.stops[path[leg + 1]].point})
                    : scene_.streets[route][leg];
            const double distance = distanceTo(line, point);
            // An open route has no leg after its last stop, which stands in for one.
            const bool isPastEnd = leg + 2 == std::ssize(path) && !scene_.instance->isDepot(path.back()) &&
                                   QLineF(point, line.back()).length() <= distance + 3 / viewport_.scale();
            if (distance < least && !moving.contains(path[leg]) && !moving.contains(path[leg + 1])) {
                least = distance;
                spot = DropSpot{scene_.vehicles[route], leg + (isPastEnd ? 1 : 0)};
            }
        }
    }
    return spot;
}

void MapView::abandonDrag() {
    press_.reset();
    look_.draggedTo.reset();
    update();
}

void MapView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::RightButton) {
        press_ = Press{event->position(),
                       event->button() == Qt::LeftButton ? stopToDragAt(event->position()) : -1};
    }
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    if (!press_) {
        const int stop = stopAt(event->position());
        setCursor(stop >= 0 ? Qt::PointingHandCursor : Qt::OpenHandCursor);
        if (QToolTip::isVisible()) {
            showTip(stop, event->position());
        }
        return;
    }
    const QPointF moved = event->position() - press_->last;
    if (!press_->dragging && moved.manhattanLength() < QApplication::startDragDistance()) {
        return;
    }
    press_->dragging = true;
    press_->last = event->position();
    setCursor(Qt::ClosedHandCursor);
    if (press_->stop >= 0) {
        look_.draggedTo = event->position();
        choose(press_->stop);
    } else {
        viewport_.pan(moved);
    }
    update();
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Press> press = std::exchange(press_, std::nullopt);
    look_.draggedTo.reset();
    setCursor(Qt::OpenHandCursor);
    update();
    if (!press || event->button() != Qt::LeftButton) {
        return;
    }
    if (!press->dragging) {
        choose(stopAt(event->position()));
    } else if (press->stop >= 0 && allowsPlacing() && viewport_.area().contains(event->position())) {
        emit moveRequested(press->stop, positionAt(event->position()));
    }
}

void MapView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !viewport_.area().contains(event->position())) {
        return;
    }
    const int stop = stopAt(event->position());
    if (stop < 0 && allowsPlacing()) {
        emit addRequested(positionAt(event->position()));
    } else if (stop >= 0 && !scene_.instance->isDepot(stop)) {
        emit rewardEditRequested(stop);
    }
}

void MapView::wheelEvent(QWheelEvent* event) {
    zoomBy(std::pow(1.25, event->angleDelta().y() / 120.0), event->position());
}

void MapView::keyPressEvent(QKeyEvent* event) {
    const bool plain =
        !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    if (!plain || !scene_.instance || !(editByKey(*event) || navigateByKey(*event))) {
        QWidget::keyPressEvent(event);
    }
}

bool MapView::navigateByKey(const QKeyEvent& key) {
    const int count = static_cast<int>(scene_.stops.size());
    if (const std::optional<QPointF> direction = arrowDirection(key.key())) {
        viewport_.pan(*direction * -40);
    } else if (key.key() == Qt::Key_Plus || key.key() == Qt::Key_Equal) {
        zoomIn();
    } else if (key.key() == Qt::Key_Minus) {
        zoomOut();
    } else if (key.key() == Qt::Key_Home || key.key() == Qt::Key_0) {
        fit();
    } else if (key.key() == Qt::Key_End) {
        fitRoutes();
    } else if (key.key() == Qt::Key_PageDown || key.key() == Qt::Key_PageUp) {
        choose(
            (key.key() == Qt::Key_PageDown ? selectedStop() + 1 : std::max(0, selectedStop()) + count - 1) %
            count);
        showTip(selectedStop(), selectedStop() < 0 ? QPointF() : positionOf(selectedStop()));
    } else if (key.key() == Qt::Key_Escape && (press_ || selectedStop() >= 0)) {
        abandonDrag();
        choose(-1);
    } else {
        return false;
    }
    update();
    return true;
}

bool MapView::editByKey(const QKeyEvent& key) {
    const int stop = selectedStop();
    const bool ordinary = stop >= 0 && !scene_.instance->isDepot(stop);
    const std::optional<QPointF> direction = arrowDirection(key.key());
    if (key.key() == Qt::Key_Insert && allowsPlacing()) {
        emit addRequested(positionAt(viewport_.area().center()));
    } else if (direction && key.modifiers().testFlag(Qt::ShiftModifier) && stop >= 0 && allowsPlacing()) {
        emit moveRequested(stop, positionAt(positionOf(stop) + *direction * 8));
    } else if (ordinary && (key.key() == Qt::Key_Delete || key.key() == Qt::Key_Backspace)) {
        emit deleteRequested(stop);
    } else if (ordinary && (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter)) {
        emit rewardEditRequested(stop);
    } else if (ordinary && key.key() == Qt::Key_R) {
        emit requireRequested(stop, !scene_.instance->stops[stop].required);
    } else if (ordinary && key.key() == Qt::Key_X) {
        emit excludeRequested(stop, !scene_.instance->stops[stop].excluded);
    } else {
        return false;
    }
    return true;
}

void MapView::contextMenuEvent(QContextMenuEvent* event) {
    if (!scene_.instance) {
        return;
    }
    const bool byKeyboard = event->reason() == QContextMenuEvent::Keyboard;
    choose(byKeyboard ? selectedStop() : stopAt(event->pos()));
    const int stop = selectedStop();
    const QPointF pixel = byKeyboard && stop >= 0 ? positionOf(stop) : QPointF(event->pos());
    menu_ = new QMenu(this);
    menu_->setAttribute(Qt::WA_DeleteOnClose);
    if (stop < 0) {
        menu_
            ->addAction(tr("&Add a Stop Here"), this,
                        [this, position = positionAt(pixel)] { emit addRequested(position); })
            ->setEnabled(allowsPlacing());
    } else if (!scene_.instance->isDepot(stop)) {
        const auto addSwitch = [&](const QString& text, bool on, void (MapView::*request)(int, bool)) {
            QAction* action =
                menu_->addAction(text, this, [this, request, stop, on] { (this->*request)(stop, !on); });
            action->setCheckable(true);
            action->setChecked(on);
        };
        menu_->addAction(tr("&Change Reward…\tEnter"), this,
                         [this, stop] { emit rewardEditRequested(stop); });
        addSwitch(tr("&Required\tR"), scene_.instance->stops[stop].required, &MapView::requireRequested);
        addSwitch(tr("E&xcluded\tX"), scene_.instance->stops[stop].excluded, &MapView::excludeRequested);
        menu_->addAction(tr("&Delete Stop\tDel"), this, [this, stop] { emit deleteRequested(stop); });
        menu_->addSeparator();
        menu_->addActions(commands_);
    }
    menu_->addSeparator();
    menu_->addAction(tr("&Show All Stops\tHome"), this, &MapView::fit);
    menu_->addAction(tr("&Zoom to the Routes\tEnd"), this, &MapView::fitRoutes);
    menu_->popup(mapToGlobal(pixel.toPoint()));
}

}  // namespace leeway::ui
