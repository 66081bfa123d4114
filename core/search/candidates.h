#pragma once

#include "core/search/network.h"

#include <array>
#include <deque>
#include <vector>

namespace leeway::search {

inline constexpr int mostCandidates = 128;

template <class T>
struct alignas(64) Lanes : std::array<T, mostCandidates> {};

/// The stops that a refill may insert, one in each vector lane.
class Candidates {
public:
    /// The network must outlive it.
    explicit Candidates(const Network& network)
        : network_(network), rowAt_(2 * static_cast<std::size_t>(network.size())) {}

    [[nodiscard]] const Network& network() const { return network_; }
    /// Looks up where the stops are. Must follow each change of them.
    void locate();
    /// The times from a site other than nowhere to the candidates, or from them to it. Measured once.
    const Lanes<float>& timesAt(int site, bool outward) {
        const int entry = 2 * site + (outward || network_.isSymmetric() ? 0 : 1);
        return rowAt_[entry] != nullptr ? *rowAt_[entry] : measure(entry);
    }

    Lanes<int> stop{};
    /// Only where the network has an embedding.
    Lanes<float> x{};
    Lanes<float> y{};
    Lanes<float> z{};
    /// Padded time that a visit adds beyond its legs.
    Lanes<float> overhead{};
    /// What a visit is worth; -noPlace once it is made, and in the lanes past `count`.
    Lanes<float> prize{};
    /// The prize with noise, which decides the order of insertion. Positive.
    Lanes<float> appeal{};
    int count = 0;

private:
    const Lanes<float>& measure(int entry);

    const Network& network_;
    /// The first `measured_.size()` rows are in use; `rowAt_` has two entries a site.
    std::deque<Lanes<float>> rows_;
    std::vector<const Lanes<float>*> rowAt_;
    std::vector<int> measured_;
    /// Into the network's matrix, as destinations and as origins.
    std::array<Lanes<int>, 2> offsets_{};
};

}  // namespace leeway::search
