#include "core/search/evolution/alternating_cycles.h"

#include <numeric>

namespace leeway::search {
namespace {

void useUp(std::array<int, 2>& free, int node) {
    free = {free[0] == node ? free[1] : free[0], -1};
}

bool areAlike(const Links& a, const Links& b) {
    return a.to == b.to || (a.to[0] == b.to[1] && a.to[1] == b.to[0]);
}

}  // namespace

void AlternatingCycles::begin(const Member& first, const Member& second, model::Random& random) {
    routes_ = {&first, &second};
    ++stamp_;
    trail_.clear();
    unseen_ = static_cast<int>(nodes_.size());
    cursor_ = random.below(unseen_);
    do {
        stride_ = random.below(unseen_);
    } while (std::gcd(stride_, unseen_) != 1);
}

AlternatingCycles::Node& AlternatingCycles::at(int node) {
    Node& own = nodes_[node];
    if (own.stamp != stamp_) {
        own = {{routes_[0]->links[node].to, routes_[1]->links[node].to}, {-1, -1}, stamp_};
        for (const int other : routes_[0]->links[node].to) {
            if (other == own.free[1][0] || other == own.free[1][1]) {
                useUp(own.free[0], other);
                useUp(own.free[1], other);
            }
        }
    }
    return own;
}

bool AlternatingCycles::findStart() {
    const auto size = static_cast<int>(nodes_.size());
    while (unseen_ > 0) {
        --unseen_;
        cursor_ += cursor_ + stride_ < size ? stride_ : stride_ - size;
        if (!areAlike(routes_[0]->links[cursor_], routes_[1]->links[cursor_]) &&
            at(cursor_).free[0][0] >= 0) {
            at(cursor_).place[0] = 0;
            trail_ = {cursor_};
            return true;
        }
    }
    return false;
}

const std::vector<int>& AlternatingCycles::next(model::Random& random) {
    cycle_.clear();
    if (trail_.size() == 1) {
        at(trail_.front()).place[0] = -1;
    }
    if (trail_.size() <= 1 && !findStart()) {
        return cycle_;
    }
    while (true) {
        const int from = trail_.back();
        const auto place = static_cast<int>(trail_.size());
        const int route = (place - 1) % 2;
        std::array<int, 2>& free = at(from).free[route];
        const int to = free[free[1] < 0 ? 0 : random.below(2)];
        useUp(free, to);
        useUp(at(to).free[route], from);
        const int earlier = at(to).place[place % 2];
        if (earlier < 0) {
            at(to).place[place % 2] = place;
            trail_.push_back(to);
            continue;
        }
        cycle_.assign(trail_.begin() + earlier, trail_.end());
        for (int i = earlier + 1; i < place; ++i) {
            at(trail_[i]).place[i % 2] = -1;
        }
        trail_.resize(earlier + 1);
        std::ranges::rotate(cycle_, cycle_.begin() + earlier % 2);
        return cycle_;
    }
}

}  // namespace leeway::search
