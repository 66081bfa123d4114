#include <leeway/internal/roster.h>

#include "ui/map/layers.h"
#include "ui/map/polylines.h"

#include <set>

// Legs that the shown plan lacks: the baseline's, and those of a move that is being considered.
namespace leeway::ui {
namespace {

QList<QLineF> legsNotDriven(const Canvas& canvas, const std::vector<Path>& paths) {
    std::set<std::pair<int, int>> driven;
    for (const Path& path : canvas.scene.routes) {
        for (std::size_t place = 1; place < path.size(); ++place) {
            driven.insert(std::minmax(path[place - 1], path[place]));
        }
    }
    QList<QLineF> legs;
    for (const Path& path : paths) {
        for (std::size_t place = 1; place < path.size(); ++place) {
            if (!driven.contains(std::minmax(path[place - 1], path[place]))) {
                // Dashing a line that runs far out of view takes long.
                const QPolygonF line({canvas.at[path[place - 1]], canvas.at[path[place]]});
                for (const QPolygonF& part : clippedLine(line, canvas.viewport.area())) {
                    legs.append({part.front(), part.back()});
                }
            }
        }
    }
    return legs;
}

}  // namespace

void paintBaseline(const Canvas& canvas) {
    if (!canvas.scene.baseline.empty()) {
        canvas.painter.setPen(baselinePen(canvas.look.theme));
        canvas.painter.drawLines(legsNotDriven(canvas, canvas.scene.baseline));
    }
}

void paintProposal(const Canvas& canvas) {
    const std::optional<MapProposal>& proposal = canvas.look.proposal;
    if (!proposal) {
        return;
    }
    model::Itineraries routes(proposal->vehicle + 1);
    routes.back() = proposal->visits;
    const QList<QLineF> legs =
        legsNotDriven(canvas, model::Roster(*canvas.scene.instance).planOf(routes).paths());
    canvas.painter.setPen(QPen(canvas.look.theme.background, 6));
    canvas.painter.drawLines(legs);
    canvas.painter.setPen(
        QPen(themeFor(canvas.look.theme.shade).route(proposal->vehicle), 3, Qt::DashLine, Qt::FlatCap));
    canvas.painter.drawLines(legs);
}

}  // namespace leeway::ui
