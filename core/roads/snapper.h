#pragma once

#include "core/roads/extract.h"

#include <memory>
#include <vector>

namespace leeway::roads {

/// The point of a road that is nearest to a place.
struct Spot {
    /// -1 if there are no roads.
    int edge = -1;
    /// Of the edge's length, from its start.
    double share = 0;
    /// In metres from the place.
    double gap = HUGE_VAL;

    /// Counted from the tail of one of the edge's two arcs.
    [[nodiscard]] double shareOf(int arc) const { return arc % 2 == 0 ? share : 1 - share; }
};

class Snapper {
public:
    /// Keeps a reference to the streets. `usable` has a flag for each edge.
    Snapper(const Streets& streets, const std::vector<bool>& usable);
    ~Snapper();

    [[nodiscard]] Spot nearest(Point place) const;

private:
    struct Index;

    const Streets& streets_;
    std::unique_ptr<Index> index_;
};

}  // namespace leeway::roads
