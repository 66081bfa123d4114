#include "core/search/network.h"

#include <nanoflann.hpp>

#include <cstdint>
#include <utility>

namespace leeway::search {
namespace {

/// Up to this size, times on a sphere are worked out once instead of at every use.
constexpr int mostCachedStops = 800;

// The member names are those that nanoflann asks for.
struct PointCloud {
    std::span<const Embedded> points;
    const std::vector<int>& stops;

    [[nodiscard]] std::size_t kdtree_get_point_count() const { return stops.size(); }
    [[nodiscard]] float kdtree_get_pt(std::size_t index, std::size_t axis) const {
        return points[stops[index]][axis];
    }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
};

bool isOnSphere(Metric metric) {
    return metric == Metric::GreatCircle || metric == Metric::TsplibGeo;
}

}  // namespace

Network::Network(const delay::RouteDelays& delays, double horizon)
    : instance_(delays.instance()),
      fleet_(delays.fleet()),
      times_(delays.times()),
      size_(static_cast<int>(instance_.stops.size())),
      symmetric_(times_.isSymmetric()),
      closedTime_(horizon > 0 ? (delays.mayBeEarly() ? 100 : 2) * horizon : 1),
      neighbours_(static_cast<std::size_t>(size_) * mostNeighbours),
      neighbourCounts_(size_) {
    const std::vector<int> stops = fleet_.visitableStops(instance_);
    if (instance_.metric == Metric::Matrix) {
        if (std::ranges::none_of(instance_.stops,
                                 [](const Stop& stop) { return stop.location.has_value(); })) {
            matrix_ = instance_.matrix->data();
        }
        findNeighboursInMatrix(stops);
        return;
    }
    if (isOnSphere(instance_.metric) && size_ <= mostCachedStops) {
        for (int cell = 0; cell < size_ * size_; ++cell) {
            cachedMatrix_.push_back(times_(cell / size_, cell % size_));
        }
        matrix_ = cachedMatrix_.data();
    }
    embed();
    findNeighboursInSpace(stops);
}

void Network::embed() {
    double scale = instance_.metric == Metric::PseudoEuclidean ? 1 / std::sqrt(10.0) : 1;
    if (isOnSphere(instance_.metric)) {
        scale = model::earthRadiusKm * (instance_.metric == Metric::GreatCircle ? 60 / instance_.speed : 1);
    }
    const auto place = [&](int stop) {
        const Point at = instance_.stops[stop].position;
        return isOnSphere(instance_.metric) ? model::unitVector(at) : std::array{at.x, at.y, 0.0};
    };
    // Measured from the start, floats keep their precision wherever the map lies.
    const auto origin = place(fleet_[0].start);
    for (int stop = 0; stop < size_; ++stop) {
        const auto at = place(stop);
        const auto along = [&](int axis) { return static_cast<float>((at[axis] - origin[axis]) * scale); };
        embedding_.push_back({along(0), along(1), along(2)});
    }
    embedding_.push_back({});
}

void Network::findNeighboursInSpace(const std::vector<int>& stops) {
    if (stops.empty()) {
        return;
    }
    const PointCloud cloud{embedding_, stops};
    const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, PointCloud>, PointCloud, 3>
        tree(3, cloud);
    std::array<std::uint32_t, mostNeighbours + 1> indices{};
    std::array<float, mostNeighbours + 1> squares{};
    std::vector<Neighbour> found;
    for (const int stop : stops) {
        const std::size_t count =
            tree.knnSearch(embedding_[stop].data(), indices.size(), indices.data(), squares.data());
        found.clear();
        for (std::size_t i = 0; i < count; ++i) {
            found.push_back({stops[indices[i]], static_cast<float>(time(stop, stops[indices[i]]))});
        }
        keepNearest(stop, found);
    }
}

void Network::findNeighboursInMatrix(const std::vector<int>& stops) {
    std::vector<Neighbour> found;
    for (const int stop : stops) {
        found.clear();
        for (const int other : stops) {
            const double there = time(stop, other);
            found.push_back(
                {other, static_cast<float>(symmetric_ ? there : std::min(there, time(other, stop)))});
        }
        keepNearest(stop, found);
    }
}

void Network::keepNearest(int stop, std::vector<Neighbour>& found) {
    std::erase_if(found, [&](const Neighbour& neighbour) { return neighbour.stop == stop; });
    // Ties go round from the stop itself, so that stops in one place do not all list the same few.
    const auto order = [&](const Neighbour& other) {
        return std::pair(other.time, other.stop > stop ? other.stop : other.stop + size_);
    };
    const auto last = found.begin() + std::min<std::ptrdiff_t>(mostNeighbours, std::ssize(found));
    std::ranges::nth_element(found, last, {}, order);
    std::ranges::sort(found.begin(), last, {}, order);
    std::copy(found.begin(), last, neighbours_.begin() + static_cast<std::ptrdiff_t>(stop) * mostNeighbours);
    neighbourCounts_[stop] = static_cast<int>(last - found.begin());
}

}  // namespace leeway::search
