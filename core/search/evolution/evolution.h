#pragma once

#include "core/search/evolution/alternating_cycles.h"
#include "core/search/evolution/edge_assembly.h"
#include "core/search/evolution/member.h"

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

namespace leeway::search {

/// A genetic search for one long route, where annealing's small steps cannot change which clusters it takes
/// or in which order. Its work is counted in annealing steps of about the same cost. For a given seed and
/// number of threads it repeats exactly.
class Evolution {
public:
    /// The state must be one that Circuit describes.
    Evolution(const SearchState& state, int threads, std::uint64_t seed);

    /// Adds a random member for each thread; only before the first generation. Returns the work done.
    std::int64_t addFounders();
    /// Offers each member a child of itself and another. Returns the work done.
    std::int64_t breed();

    [[nodiscard]] int size() const { return static_cast<int>(members_.size()); }
    /// How many members this much work can bring to agree.
    [[nodiscard]] int affordableSize(double steps) const;
    /// Of the best member, which may overrun a little.
    [[nodiscard]] Tours bestTours() const;
    /// Whether further generations would be wasted.
    [[nodiscard]] bool isSettled() const;

private:
    struct Breeder {
        model::Random random;
        AlternatingCycles cycles;
        EdgeAssembler assembler;
    };

    [[nodiscard]] Relinks bestChild(Breeder& breeder, const Member& parent, const Member& donor) const;
    void revalue();
    void count();

    Circuit circuit_;
    std::deque<Breeder> breeders_;
    std::vector<Member> members_;
    std::optional<LinkCounts> counts_;
    Valuation valuation_;
    double foundersPrice_ = 0;
    double firstEntropy_ = 0;
    /// The population's entropy, as a share of the founders'.
    double variety_ = 1;
    int generation_ = 0;
    /// The generation in which the variety last fell clearly, and to what.
    std::pair<int, double> lastFall_{0, 1};
};

}  // namespace leeway::search
