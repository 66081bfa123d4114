#include "core/search/population.h"

#include "core/search/tune.h"

#include <algorithm>

namespace leeway::search {

double Population::difference(const Candidate& a, const Candidate& b) const {
    // The share of a's legs whose two ends are not in one route of b.
    std::vector<int> routeInB(instance_.stops.size(), Tour::none);
    for (int route = 0; route < std::ssize(b.visits); ++route) {
        for (const int stop : b.visits[route]) {
            routeInB[stop] = route;
        }
    }
    int apart = 0;
    int stops = 0;
    for (const std::vector<int>& route : a.visits) {
        std::vector<int> shared(b.visits.size() + 1);
        for (const int stop : route) {
            ++shared[routeInB[stop] + 1];
        }
        shared[0] = 0;
        apart += static_cast<int>(route.size()) - std::ranges::max(shared);
        stops += static_cast<int>(route.size());
    }
    return stops > 0 ? 1.0 * apart / stops : 0;
}

void Population::add(const Candidate& candidate) {
    const auto isAlike = [&](const Candidate& member) {
        return difference(candidate, member) < TUNE(DIV, 0.1);
    };
    if (std::ranges::any_of(members_, [&](const Candidate& member) {
            return member.worth >= candidate.worth && isAlike(member);
        })) {
        return;
    }
    std::erase_if(members_, isAlike);
    members_.insert(std::ranges::find_if(
                        members_, [&](const Candidate& member) { return member.worth < candidate.worth; }),
                    candidate);
    if (std::ssize(members_) > TUNE(POP, 8)) {
        members_.pop_back();
    }
}

Visits Population::recombine(model::Random& random) const {
    const auto anyMember = [&]() -> const Visits& {
        const auto size = static_cast<int>(members_.size());
        return members_[std::min(random.below(size), random.below(size))].visits;
    };
    const Visits& mother = anyMember();
    const Visits& father = anyMember();
    Visits child;
    std::vector<char> taken(instance_.stops.size());
    const auto take = [&](const std::vector<int>& route) {
        std::vector<int>& kept = child.emplace_back();
        for (const int stop : route) {
            if (std::exchange(taken[stop], 1) == 0) {
                kept.push_back(stop);
            }
        }
    };
    if (mother.empty()) {
        return father;
    }
    std::vector<const std::vector<int>*> routes;
    for (const std::vector<int>& route : mother) {
        routes.push_back(&route);
    }
    random.shuffle(routes);
    const int fromMother = 1 + random.below(std::max(1, static_cast<int>(mother.size()) - 1));
    for (int i = 0; i < fromMother; ++i) {
        take(*routes[i]);
    }
    while (std::ssize(child) < instance_.vehicles) {
        const std::vector<int>* best = nullptr;
        double bestGain = 0;
        for (const Candidate& member : members_) {
            if (&member.visits == &mother || (TUNE(TWOPAR, 1) && &member.visits != &father)) {
                continue;
            }
            for (const std::vector<int>& route : member.visits) {
                double gain = 0;
                for (const int stop : route) {
                    gain += taken[stop] == 0 ? instance_.stops[stop].reward : 0;
                }
                gain *= random.between(TUNE(XN, 0.8), 1);
                if (gain > bestGain) {
                    bestGain = gain;
                    best = &route;
                }
            }
        }
        if (best == nullptr) {
            break;
        }
        take(*best);
    }
    return child;
}

}  // namespace leeway::search
