#pragma once

#include "core/search/evolution/member.h"

#include <limits>
#include <span>
#include <vector>

namespace leeway::search {

/// Makes children of one route by edge assembly (Nagata and Kobayashi 2013; for orienteering, He, Hao and
/// Wu). Exchanging the links of an alternating cycle may split the route into loops. Each is then joined to
/// another, or dropped if it does not pay for itself. A child costs time by its change, not by the route.
class EdgeAssembler {
public:
    /// The circuit must outlive it.
    explicit EdgeAssembler(const Circuit& circuit) : circuit_(circuit), isSaved_(circuit.size()) {}

    /// The parent must outlive the calls of assemble().
    void begin(const Member& parent);
    /// Returns the child's reward and length. `price` is that of length.
    std::pair<double, double> assemble(std::span<const int> cycle, double price, model::Random& random);
    /// Of the last child.
    [[nodiscard]] Relinks relinks() const;

private:
    /// Positions that stay linked as in the parent. Stops new to the route get positions past its end.
    struct Piece {
        int first = 0;
        int last = 0;
        int loop = -1;
    };
    struct Loop {
        int size = 0;
        double reward = 0;
        double length = 0;
    };
    /// Replaces the links a–aNext and b–bNext by a–b and aNext–bNext.
    struct Joint {
        float added = std::numeric_limits<float>::infinity();
        int a = 0;
        int aNext = 0;
        int b = 0;
        int bNext = 0;
    };

    void restore();
    Links& edit(int node);
    void relink(int node, int from, int to, float cost);
    void exchange(std::span<const int> cycle);
    void findLoops();
    [[nodiscard]] Piece& pieceAt(int position);
    /// -1 for a node that is left out.
    [[nodiscard]] int loopOf(int node);
    void tryJoining(int a, int b, float cost, Joint& best) const;
    void sampleLoop(int loop, model::Random& random);
    Joint cheapestJoint(int loop, model::Random& random);
    void dissolve(int loop, int into);

    const Circuit& circuit_;
    const Member* parent_ = nullptr;
    std::vector<Links> links_;
    std::vector<int> positions_;
    std::vector<int> order_;
    std::vector<int> changed_;
    std::vector<char> isSaved_;
    std::vector<int> starts_;
    std::vector<Piece> pieces_;
    /// The first holds the start and the end.
    std::vector<Loop> loops_;
    std::vector<int> sample_;
};

}  // namespace leeway::search
