#include "core/search/evolution/edge_assembly.h"

#include <algorithm>

namespace leeway::search {
namespace {

constexpr int unlinked = -1;

}  // namespace

void EdgeAssembler::begin(const Member& parent) {
    for (const int node : changed_) {
        isSaved_[node] = 0;
    }
    changed_.clear();
    parent_ = &parent;
    links_ = parent.links;
    positions_ = parent.positions;
    order_ = parent.order;
}

void EdgeAssembler::restore() {
    for (const int node : changed_) {
        links_[node] = parent_->links[node];
        positions_[node] = parent_->positions[node];
        isSaved_[node] = 0;
    }
    changed_.clear();
    order_.resize(parent_->order.size());
}

Relinks EdgeAssembler::relinks() const {
    Relinks relinks;
    relinks.reserve(changed_.size());
    for (const int node : changed_) {
        relinks.emplace_back(node, links_[node]);
    }
    return relinks;
}

inline Links& EdgeAssembler::edit(int node) {
    if (std::exchange(isSaved_[node], 1) == 0) {
        changed_.push_back(node);
    }
    return links_[node];
}

inline void EdgeAssembler::relink(int node, int from, int to, float cost) {
    Links& links = edit(node);
    const int side = links.to[0] == from ? 0 : 1;
    links.to[side] = to;
    links.cost[side] = cost;
}

void EdgeAssembler::exchange(std::span<const int> cycle) {
    starts_ = {0};
    for (std::size_t i = 0; i < cycle.size(); i += 2) {
        const int a = cycle[i];
        const int b = cycle[i + 1];
        relink(a, b, unlinked, 0);
        relink(b, a, unlinked, 0);
        if (a == b) {
            positions_[a] = static_cast<int>(order_.size());
            order_.push_back(a);
        }
        starts_.push_back(std::max(positions_[a], positions_[b]));
    }
    for (std::size_t i = 1; i < cycle.size(); i += 2) {
        const int a = cycle[i];
        const int b = cycle[i + 1 < cycle.size() ? i + 1 : 0];
        const float cost = circuit_.cost(a, b);
        relink(a, unlinked, b, cost);
        relink(b, unlinked, a, cost);
    }
    std::ranges::sort(starts_);
    pieces_.clear();
    for (std::size_t i = 0; i < starts_.size(); ++i) {
        pieces_.push_back(
            {starts_[i], (i + 1 < starts_.size() ? starts_[i + 1] : static_cast<int>(order_.size())) - 1});
    }
}

inline EdgeAssembler::Piece& EdgeAssembler::pieceAt(int position) {
    std::size_t index = 0;
    for (std::size_t left = starts_.size(); left > 1; left -= left / 2) {
        index += starts_[index + left / 2] <= position ? left / 2 : 0;
    }
    return pieces_[index];
}

inline int EdgeAssembler::loopOf(int node) {
    return positions_[node] == Member::absent ? -1 : pieceAt(positions_[node]).loop;
}

void EdgeAssembler::findLoops() {
    loops_.clear();
    for (const Piece& seed : pieces_) {
        int node = order_[seed.first];
        if (seed.loop >= 0 || links_[node].to[0] == node) {
            continue;
        }
        Loop loop;
        int previous = links_[node].to[0];
        for (Piece* piece = &pieceAt(positions_[node]); piece->loop < 0; piece = &pieceAt(positions_[node])) {
            piece->loop = static_cast<int>(loops_.size());
            loop.size += piece->last - piece->first + 1;
            loop.reward += circuit_.reward(order_[piece->first]);
            if (piece->last > piece->first) {
                loop.reward += parent_->rewardTo[piece->last] - parent_->rewardTo[piece->first];
                loop.length += parent_->lengthTo[piece->last] - parent_->lengthTo[piece->first];
                const bool isForward = positions_[node] == piece->first;
                node = order_[isForward ? piece->last : piece->first];
                previous = order_[isForward ? piece->last - 1 : piece->first + 1];
            }
            const int side = links_[node].sideAwayFrom(previous);
            loop.length += links_[node].cost[side];
            previous = std::exchange(node, links_[node].to[side]);
        }
        loops_.push_back(loop);
    }
}

inline void EdgeAssembler::tryJoining(int a, int b, float cost, Joint& best) const {
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 2; ++j) {
            const int aNext = links_[a].to[i];
            const int bNext = links_[b].to[j];
            float added = cost - links_[a].cost[i] - links_[b].cost[j];
            if (added < best.added && !Circuit::isClosing(a, aNext) && !Circuit::isClosing(b, bNext)) {
                added += circuit_.cost(aNext, bNext);
                best = added < best.added ? Joint{added, a, aNext, b, bNext} : best;
            }
        }
    }
}

/// All of a small loop. Of a large one: its long legs, the ends of its pieces, and a few stops more.
void EdgeAssembler::sampleLoop(int loop, model::Random& random) {
    constexpr int wanted = 30;
    const int stride = 1 + loops_[loop].size / wanted;
    sample_.clear();
    for (const Piece& piece : pieces_) {
        if (piece.loop != loop) {
            continue;
        }
        sample_.push_back(order_[piece.first]);
        for (int i = piece.first + 1 + (stride > 1 ? random.below(stride) : 0); i < piece.last; i += stride) {
            sample_.push_back(order_[i]);
        }
        if (piece.last > piece.first) {
            sample_.push_back(order_[piece.last]);
        }
    }
    for (std::size_t i = 0; stride > 1 && i < parent_->longLegs.size(); ++i) {
        if (loopOf(parent_->longLegs[i]) == loop) {
            sample_.push_back(parent_->longLegs[i]);
        }
    }
}

EdgeAssembler::Joint EdgeAssembler::cheapestJoint(int loop, model::Random& random) {
    constexpr std::size_t mostTried = 10;
    sampleLoop(loop, random);
    Joint best;
    const auto isElsewhere = [&](int node) {
        const int other = loopOf(node);
        return other >= 0 && other != loop;
    };
    for (const int node : sample_) {
        const std::span<const Circuit::Near> near = circuit_.neighbours(node);
        const float longer = std::max(links_[node].cost[0], links_[node].cost[1]);
        for (std::size_t i = 0; i < near.size() && i < mostTried; ++i) {
            if (near[i].cost - longer < best.added && isElsewhere(near[i].node)) {
                tryJoining(node, near[i].node, near[i].cost, best);
            }
        }
    }
    if (std::isinf(best.added)) {
        // A cluster of its own: it may go into a long leg, or where the route was cut.
        const int edge = std::ranges::max(
            sample_, {}, [&](int node) { return std::max(links_[node].cost[0], links_[node].cost[1]); });
        const auto tryAll = [&](std::span<const int> nodes) {
            for (const int node : nodes) {
                if (isElsewhere(node)) {
                    tryJoining(edge, node, circuit_.cost(edge, node), best);
                }
            }
        };
        tryAll(parent_->longLegs);
        tryAll(changed_);
    }
    return best;
}

/// Hands the loop's pieces to another, or with `into` negative, leaves its stops out.
void EdgeAssembler::dissolve(int loop, int into) {
    for (Piece& piece : pieces_) {
        for (int i = piece.first; piece.loop == loop && into < 0 && i <= piece.last; ++i) {
            edit(order_[i]) = {{order_[i], order_[i]}, {}};
        }
        piece.loop = piece.loop == loop ? into : piece.loop;
    }
    if (into >= 0) {
        loops_[into].size += loops_[loop].size;
        loops_[into].reward += loops_[loop].reward;
        loops_[into].length += loops_[loop].length;
    }
    loops_[loop].size = 0;
}

std::pair<double, double> EdgeAssembler::assemble(std::span<const int> cycle, double price,
                                                  model::Random& random) {
    restore();
    exchange(cycle);
    findLoops();
    for (std::size_t left = loops_.size(); left > 1; --left) {
        const auto smallest = std::ranges::min_element(
            loops_.begin() + 1, loops_.end(), {},
            [](const Loop& one) { return one.size > 0 ? one.size : std::numeric_limits<int>::max(); });
        const auto loop = static_cast<int>(smallest - loops_.begin());
        const auto [added, a, aNext, b, bNext] = cheapestJoint(loop, random);
        if (std::isinf(added) || smallest->reward < price * (smallest->length + added)) {
            dissolve(loop, -1);
            continue;
        }
        smallest->length += added;
        dissolve(loop, loopOf(b));
        relink(a, aNext, b, circuit_.cost(a, b));
        relink(b, bNext, a, circuit_.cost(a, b));
        relink(aNext, a, bNext, circuit_.cost(aNext, bNext));
        relink(bNext, b, aNext, circuit_.cost(aNext, bNext));
    }
    return {loops_.front().reward, loops_.front().length};
}

}  // namespace leeway::search
