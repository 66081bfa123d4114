#include "ui/results/stop_drag.h"

#include <QAbstractScrollArea>
#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>

namespace leeway::ui {

StopDrag::StopDrag(Workspace& workspace, QObject* parent) : QObject(parent), workspace_(workspace) {
    scrolling_.setInterval(90);
    connect(&scrolling_, &QTimer::timeout, this, &StopDrag::scrollTargets);
    connect(&workspace.document, &Document::changed, this, &StopDrag::cancel);
}

void StopDrag::addSource(QWidget* view, Pick pick, std::function<void()> abandon) {
    sources_.push_back({view, std::move(pick), std::move(abandon)});
    view->installEventFilter(this);
}

void StopDrag::addTarget(QWidget* view, Aim aim) {
    targets_.emplace_back(view, std::move(aim));
}

bool StopDrag::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (isDragging_ &&
        (type == QEvent::ShortcutOverride || type == QEvent::KeyPress || type == QEvent::KeyRelease)) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (type == QEvent::KeyPress && key->key() == Qt::Key_Escape) {
            cancel();
        } else if (type != QEvent::ShortcutOverride) {
            modifiers_ = key->modifiers();
            aim();
        }
        event->accept();
        return true;
    }
    if (type == QEvent::WindowDeactivate) {
        cancel();
    } else if (type == QEvent::MouseButtonPress || type == QEvent::MouseMove ||
               type == QEvent::MouseButtonRelease) {
        const auto source = std::ranges::find(sources_, watched, &Source::view);
        return source != sources_.end() && handleMouse(*source, *static_cast<QMouseEvent*>(event));
    }
    return false;
}

bool StopDrag::handleMouse(const Source& source, const QMouseEvent& event) {
    const QPoint pointer = source.view->mapToGlobal(event.position().toPoint());
    if (event.type() == QEvent::MouseButtonPress) {
        cancel();
        stops_ =
            event.button() == Qt::LeftButton ? source.pick(event.position().toPoint()) : std::vector<int>();
        origin_ = workspace_.steering.canMove(stops_) ? std::optional(source) : std::nullopt;
        pointer_ = pointer;
        return false;
    }
    if (!origin_ || origin_->view != source.view) {
        return false;
    }
    if (event.type() == QEvent::MouseButtonRelease) {
        const std::optional<model::Move> move = move_;
        const bool wasDragging = isDragging_;
        if (!move) {
            end();
            return wasDragging && !source.abandon;
        }
        if (source.abandon) {
            source.abandon();
        }
        // The edit ends the drag, and drops any plan that was held back meanwhile.
        workspace_.steering.make(*move);
        end();
        return true;
    }
    if (!isDragging_ && (pointer - pointer_).manhattanLength() >= QApplication::startDragDistance()) {
        isDragging_ = true;
        workspace_.planner.holdShown(true);
        source.view->setFocus();
        // The keys go to a table, not to its viewport.
        source.view->parentWidget()->installEventFilter(this);
        QApplication::setOverrideCursor(Qt::ClosedHandCursor);
        scrolling_.start();
        emit changed();
    }
    if (isDragging_) {
        pointer_ = pointer;
        modifiers_ = event.modifiers();
        aim();
    }
    return !source.abandon;
}

void StopDrag::aim() {
    move_.reset();
    QWidget* target = nullptr;
    QRect mark;
    // With Ctrl, a view keeps its own drag.
    const bool isViews = origin_->abandon && modifiers_.testFlag(Qt::ControlModifier);
    const int vehicles = model::Roster(workspace_.document.instance()).size();
    for (const auto& [view, spotAt] : targets_) {
        const QPoint point = view->mapFromGlobal(pointer_);
        const auto spot =
            !isViews && view->isVisible() && view->rect().contains(point) ? spotAt(point) : std::nullopt;
        // A stale plan may still show a vehicle that the fleet has lost.
        if (spot && spot->vehicle.value_or(0) < vehicles) {
            move_ = {stops_, spot->vehicle, spot->place, modifiers_.testFlag(Qt::ShiftModifier)};
            target = view;
            mark = spot->mark;
            break;
        }
    }
    if (mark_ && (mark_->parentWidget() != target || mark.isNull())) {
        delete mark_;
    }
    if (!mark.isNull()) {
        mark_ = mark_ ? mark_.data() : new QRubberBand(QRubberBand::Rectangle, target);
        mark_->setGeometry(mark);
        mark_->show();
    }
    workspace_.steering.consider(move_);
}

void StopDrag::scrollTargets() {
    constexpr int reach = 30;
    for (const auto& target : targets_) {
        const QWidget* view = target.first;
        const QPoint point = view->mapFromGlobal(pointer_);
        const auto* area = qobject_cast<QAbstractScrollArea*>(view->parentWidget());
        if (area != nullptr && view->isVisible() &&
            view->rect().adjusted(0, -reach, 0, reach).contains(point)) {
            if (point.y() < 0 || point.y() > view->height() - 4) {
                area->verticalScrollBar()->triggerAction(point.y() < 0 ? QScrollBar::SliderSingleStepSub
                                                                       : QScrollBar::SliderSingleStepAdd);
            }
            aim();
        }
    }
}

void StopDrag::end() {
    origin_.reset();
    move_.reset();
    if (std::exchange(isDragging_, false)) {
        delete mark_;
        scrolling_.stop();
        QApplication::restoreOverrideCursor();
        workspace_.steering.consider(std::nullopt);
        workspace_.planner.holdShown(false);
        emit changed();
    }
}

void StopDrag::cancel() {
    if (isDragging_ && origin_->abandon) {
        origin_->abandon();
    }
    end();
}

}  // namespace leeway::ui
