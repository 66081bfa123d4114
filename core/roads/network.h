#pragma once

#include "core/roads/router.h"
#include "core/roads/snapper.h"
#include "core/roads/turn_graph.h"

#include <map>

namespace leeway::roads {

/// Routes on an extract's streets, by Dijkstra's method over the turns.
class Network : public Router {
public:
    Network(Streets streets, const Profile& profile);

    void measure(LegTable& table, std::span<const int> fresh, const Task& task) const override;
    [[nodiscard]] Line line(Point from, Point to, const Task& task) const override;

private:
    class Search;

    Streets streets_;
    TurnGraph graph_;
    Snapper snapper_;
    /// The states that follow the arcs' own, by arc.
    std::multimap<int, int> laterStates_;
};

}  // namespace leeway::roads
