#pragma once

#include "core/delay/route_delays.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace leeway::search {

/// A point in a space where distance is, or is close to, travel time.
using Embedded = std::array<float, 3>;

struct Neighbour {
    int stop = 0;
    /// The quicker of the two directions.
    float time = 0;
};

/// The instance as the search reads it: quick travel times and neighbour lists, in memory linear in its size.
/// Sites are the instance's stops, and nowhere() after them, where an open route ends.
class Network {
public:
    static constexpr int mostNeighbours = 64;

    /// `horizon` is the latest deadline that will be searched. The instance must outlive the network.
    Network(const delay::RouteDelays& delays, double horizon);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const model::Fleet& fleet() const { return fleet_; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] int nowhere() const { return size_; }
    [[nodiscard]] bool isSymmetric() const { return symmetric_; }

    /// A closed leg takes a finite time that fits no route, so that a search can pass through it.
    [[nodiscard]] double time(int from, int to) const {
        if (to == size_) {
            return 0;
        }
        if (matrix_ != nullptr) {
            return std::min(matrix_[static_cast<std::size_t>(from) * size_ + to], closedTime_);
        }
        return embedding_.empty() ? std::min(times_(from, to), closedTime_) : times_(from, to);
    }

    /// Empty where times come from a matrix.
    [[nodiscard]] std::span<const Embedded> embedding() const { return embedding_; }
    /// The nearest stops that may be visited, nearest first.
    [[nodiscard]] std::span<const Neighbour> neighbours(int stop) const {
        return {neighbours_.data() + static_cast<std::size_t>(stop) * mostNeighbours,
                static_cast<std::size_t>(neighbourCounts_[stop])};
    }

private:
    void embed();
    void findNeighboursInSpace(const std::vector<int>& stops);
    void findNeighboursInMatrix(const std::vector<int>& stops);
    void keepNearest(int stop, std::vector<Neighbour>& found);

    const Instance& instance_;
    const model::Fleet& fleet_;
    const model::TravelTimes& times_;
    int size_;
    bool symmetric_;
    double closedTime_;
    const double* matrix_ = nullptr;
    std::vector<double> cachedMatrix_;
    std::vector<Embedded> embedding_;
    std::vector<Neighbour> neighbours_;
    std::vector<int> neighbourCounts_;
};

}  // namespace leeway::search
