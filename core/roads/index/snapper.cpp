#include "core/roads/snapper.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace leeway::roads {
namespace {

namespace geometry = boost::geometry;
using Corner = geometry::model::point<double, 2, geometry::cs::cartesian>;
using Rectangle = geometry::model::box<Corner>;
using BoxedEdge = std::pair<Rectangle, int>;

Rectangle rectangleOf(const Box& box) {
    return {{box.low.x, box.low.y}, {box.high.x, box.high.y}};
}

Spot spotOn(const Streets& streets, int edge, Point place) {
    Spot spot{.edge = edge};
    double metres = 0;
    for (int i = 1; i < streets.edges[edge].pointCount; ++i) {
        const Point from = streets.point(2 * edge, i - 1);
        const Point to = streets.point(2 * edge, i);
        const Point along = offsetBetween(from, to);
        const Point aside = offsetBetween(from, place);
        const double length = std::hypot(along.x, along.y);
        const double share =
            length > 0 ? std::clamp((along.x * aside.x + along.y * aside.y) / length / length, 0.0, 1.0) : 0;
        if (const double gap = metresBetween(place, pointBetween(from, to, share)); gap < spot.gap) {
            spot.gap = gap;
            spot.share = metres + share * length;
        }
        metres += length;
    }
    spot.share = metres > 0 ? spot.share / metres : 0;
    return spot;
}

}  // namespace

struct Snapper::Index {
    geometry::index::rtree<BoxedEdge, geometry::index::linear<16>> tree;
};

Snapper::Snapper(const Streets& streets, const std::vector<bool>& usable) : streets_(streets) {
    std::vector<BoxedEdge> edges;
    for (int edge = 0; edge < std::ssize(streets.edges); ++edge) {
        if (usable[edge]) {
            Box box;
            for (int i = 0; i < streets.edges[edge].pointCount; ++i) {
                box.add(streets.point(2 * edge, i));
            }
            edges.emplace_back(rectangleOf(box), edge);
        }
    }
    index_ = std::make_unique<Index>(Index{{edges.begin(), edges.end()}});
}

Snapper::~Snapper() = default;

// Degrees are no lengths, so the tree is asked for ever wider squares instead of for its nearest.
Spot Snapper::nearest(Point place) const {
    Spot best;
    for (double reach = 25; !index_->tree.empty() && best.gap > reach;) {
        reach = std::min(4 * reach, best.gap);
        std::vector<BoxedEdge> near;
        index_->tree.query(geometry::index::intersects(rectangleOf(Box{place, place}.widened(reach))),
                           std::back_inserter(near));
        for (const BoxedEdge& boxed : near) {
            const Spot spot = spotOn(streets_, boxed.second, place);
            if (std::pair(spot.gap, spot.edge) < std::pair(best.gap, best.edge)) {
                best = spot;
            }
        }
    }
    return best;
}

}  // namespace leeway::roads
