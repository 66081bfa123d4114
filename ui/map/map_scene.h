#pragma once

#include <leeway/internal/geography.h>
#include <leeway/internal/plans.h>

#include "ui/map/symbols.h"

#include <QPolygonF>
#include <QRectF>

#include <memory>
#include <optional>
#include <vector>

namespace leeway::ui {

class Ground;

/// A stop as the map knows it.
struct MapStop {
    QPointF point;
    /// Its radius as a share of the largest, such that area shows reward.
    double size = 0;
    /// The route that visits it, or -1, and its place in that route's path.
    int route = -1;
    int place = 0;
    std::optional<SkipReason> skipped;
    bool atRisk = false;
    bool locked = false;
};

struct MapDepot {
    int stop = 0;
    DepotRole role = DepotRole::Start;
};

/// What a map shows, in the plane of projection.h.
struct MapScene {
    /// `shown` may be null, for a blank map.
    explicit MapScene(std::shared_ptr<const Instance> shown = {});

    /// A route that names a stop the instance lacks is left blank.
    void setPlan(const Plan& plan, const std::vector<SkippedStop>& skipped);
    /// Takes the routes' streets from the instance, as far as they are at hand.
    void setStreets();
    void setZones(std::optional<int> zonesPerSide);
    /// What the routes cover, or just one of them; all the stops if there are none.
    [[nodiscard]] QRectF boundsOfRoutes(int onlyRoute = -1) const;
    [[nodiscard]] QString labelOf(int stop) const;

    std::shared_ptr<const Instance> instance;
    std::vector<MapStop> stops;
    /// Depots that lie on one spot count as one.
    std::vector<MapDepot> depots;
    /// Never without width or height.
    QRectF bounds{0, 0, 1, 1};
    /// The same without the few stops that lie far out.
    QRectF bulk = bounds;
    /// The distance between neighbouring stops, roughly, where most of them lie.
    double spacing = 1;
    bool rewardsDiffer = false;
    /// The words with which nearly every name but the depots' starts, and which labels leave out.
    QString sharedPrefix;
    std::vector<Path> routes;
    /// By route, its index in the Roster.
    std::vector<int> vehicles;
    /// The routes to compare with; empty while hidden.
    std::vector<Path> baseline;
    /// By route and leg; empty without roads.
    std::vector<std::vector<QPolygonF>> streets;
    /// Null without a base map.
    std::shared_ptr<Ground> ground;
    Arrivals arrivals;
    /// Empty while hidden.
    model::Zones zones;
    /// Each zone's cell, where they form a grid.
    std::vector<QRectF> zoneCells;
};

}  // namespace leeway::ui
