#include "ui/results/steering_overlay.h"

#include "ui/map/map_view.h"
#include "ui/style/flow.h"
#include "ui/style/text.h"
#include "ui/widgets/labels.h"

#include <QPainter>

namespace leeway::ui {
namespace {

constexpr int overlayMargin = 6;

}  // namespace

SteeringOverlay::SteeringOverlay(Workspace& workspace, const StopDrag& drag, MapView& map)
    : QWidget(&map), workspace_(workspace), drag_(drag), map_(map), note_(plainLabel()) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    note_->setParent(this);
    note_->setObjectName("moveEffect");
    note_->setMargin(overlayMargin);
    hide();
    fading_.setSingleShot(true);
    fading_.setInterval(7000);
    connect(&fading_, &QTimer::timeout, this, &QWidget::hide);
    connect(&drag, &StopDrag::changed, this, &SteeringOverlay::refresh);
    connect(&workspace.steering, &Steering::effectChanged, this, &SteeringOverlay::refresh);
}

std::optional<DropSpot> SteeringOverlay::spotAt(QPoint point) const {
    const auto found = std::ranges::find_if(
        pockets_, [&](const Pocket& pocket) { return pocket.spot.mark.contains(point); });
    return found == pockets_.end() ? std::nullopt : std::optional(found->spot);
}

void SteeringOverlay::refresh() {
    const std::optional<MoveEffect>& effect = workspace_.steering.effect();
    const bool isDragging = !drag_.stops().empty();
    const bool isConsidered = effect && !effect->isMade;
    map_.setProposal(
        isConsidered && effect->move.vehicle
            ? std::optional(MapProposal{*effect->move.vehicle, effect->routes[*effect->move.vehicle]})
            : std::nullopt);
    // A dialog that considers a move says itself what it does.
    const bool showsEffect = effect && isConsidered == isDragging;
    if (!showsEffect || !effect->isMade) {
        fading_.stop();
    } else if (!workspace_.planner.isCurrent()) {
        fading_.start();
    }
    setVisible(isDragging || fading_.isActive());
    if (isHidden()) {
        return;
    }
    setGeometry(map_.mapArea());
    layPockets();
    note_->setText(showsEffect ? effect->text() : hint());
    const int room = width() - 2 * overlayMargin - 2 * fontMetrics().height();
    const int wide = std::min(room, fontMetrics().size(0, note_->text()).width() + 3 * overlayMargin);
    note_->setGeometry(overlayMargin, overlayMargin, wide, note_->heightForWidth(wide));
    update();
}

void SteeringOverlay::layPockets() {
    pockets_.clear();
    if (drag_.stops().empty()) {
        return;
    }
    pockets_.push_back({tr("Leave out"), {}});
    const Instance& instance = workspace_.document.instance();
    const model::Roster roster(instance);
    const model::Itineraries routes = workspace_.steering.routes();
    constexpr std::size_t mostPockets = 6;
    for (int vehicle = 0, lastType = -1; vehicle < roster.size() && pockets_.size() < mostPockets;
         ++vehicle) {
        if (routes[vehicle].empty() &&
            std::exchange(lastType, roster.typeOf(vehicle)) != roster.typeOf(vehicle)) {
            pockets_.push_back({tr("%1 (idle)").arg(vehicleName(instance, vehicle)), {vehicle}});
        }
    }
    const int line = fontMetrics().height();
    std::vector<double> widths(pockets_.size());
    std::ranges::transform(pockets_, widths.begin(), [&](const Pocket& pocket) {
        return fontMetrics().horizontalAdvance(pocket.text) + 2 * line;
    });
    const std::vector<QRectF> boxes =
        flowInRows(widths, width() - 2 * overlayMargin, 2 * line + overlayMargin);
    for (std::size_t index = 0; index < boxes.size(); ++index) {
        const QRectF box = boxes[index];
        pockets_[index].spot.mark =
            QRectF(width() - overlayMargin - box.right(), height() - box.bottom(), box.width(), 2 * line)
                .toRect();
    }
}

QString SteeringOverlay::hint() const {
    const QString steer =
        tr("Drop on a route to hand it to that vehicle; with Shift, its whole route is locked.");
    return map_.isRelocating() ? tr("Dropped here, the stop changes its position on the map.") + '\n' + steer
                               : steer;
}

void SteeringOverlay::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = themeFor(shadeOf(palette()));
    const std::optional<MoveEffect>& effect = workspace_.steering.effect();
    const bool breaks = effect && !effect->breaks.isEmpty() && effect->isMade == drag_.stops().empty();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor edge = breaks ? theme.danger : theme.mutedText;
    painter.setPen(QPen(edge, breaks ? 2 : 1));
    QColor fill = blend(theme.background, edge, 0.08);
    fill.setAlphaF(0.93F);
    painter.setBrush(fill);
    painter.drawRoundedRect(note_->geometry(), 4, 4);
    painter.setBrush(theme.background);
    for (const Pocket& pocket : pockets_) {
        painter.setPen(QPen(pocket.spot.vehicle ? theme.route(*pocket.spot.vehicle) : theme.mutedText, 1.5,
                            Qt::DashLine));
        painter.drawRoundedRect(pocket.spot.mark, 4, 4);
        painter.setPen(theme.text);
        painter.drawText(pocket.spot.mark, Qt::AlignCenter, pocket.text);
    }
}

}  // namespace leeway::ui
