#include "core/search/route_pool.h"

#include "core/model/random.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace leeway::search {
namespace {

constexpr std::size_t mostPooled = 1500;
constexpr int pricingPasses = 30;

/// The same for the same stops in any order.
std::uint64_t keyOf(const Tour& tour) {
    std::uint64_t key = model::streamSeed(1, tour.type);
    for (const int stop : tour.stops) {
        key += model::streamSeed(2, stop);
    }
    return key;
}

}  // namespace

void RoutePool::add(std::vector<SoundRoute> routes) {
    for (SoundRoute& route : routes) {
        const auto [known, isNew] = entryByKey_.emplace(keyOf(route.tour), entries_.size());
        if (isNew) {
            entries_.push_back(std::move(route));
        } else if (route.worth > entries_[known->second].worth) {
            entries_[known->second] = std::move(route);
        }
    }
}

void RoutePool::clear() {
    entries_.clear();
    entryByKey_.clear();
}

double RoutePool::charge() {
    for (SoundRoute& entry : entries_) {
        entry.surplus = entry.worth;
        for (const int stop : entry.tour.stops) {
            entry.surplus -= prices_[stop];
        }
    }
    return std::accumulate(prices_.begin(), prices_.end(), 0.0);
}

/// Subgradient steps on the bound in which each vehicle takes the route of most surplus that is left.
void RoutePool::adjustPrices(double toBeat) {
    std::vector<double> bestPrices = prices_;
    double lowest = HUGE_VAL;
    double stride = 1;
    std::vector<std::vector<const SoundRoute*>> byType(fleet_.typeCount());
    for (const SoundRoute& entry : entries_) {
        byType[entry.tour.type].push_back(&entry);
    }
    for (int pass = 0; pass < pricingPasses; ++pass) {
        double bound = charge();
        std::vector<double> excess(prices_.size(), -1);
        for (int type = 0; type < fleet_.typeCount(); ++type) {
            std::vector<const SoundRoute*>& routes = byType[type];
            const auto last =
                routes.begin() + std::min<std::ptrdiff_t>(fleet_[type].count, std::ssize(routes));
            std::ranges::partial_sort(routes, last, std::greater(), &SoundRoute::surplus);
            for (auto route = routes.begin(); route != last && (*route)->surplus > 0; ++route) {
                bound += (*route)->surplus;
                for (const int stop : (*route)->tour.stops) {
                    ++excess[stop];
                }
            }
        }
        if (bound < lowest) {
            lowest = bound;
            bestPrices = prices_;
        } else {
            stride *= 0.85;
        }
        double norm = 0;
        for (std::size_t stop = 0; stop < prices_.size(); ++stop) {
            norm += prices_[stop] > 0 || excess[stop] > 0 ? excess[stop] * excess[stop] : 0;
        }
        if (norm == 0 || bound <= toBeat) {
            break;
        }
        for (std::size_t stop = 0; stop < prices_.size(); ++stop) {
            prices_[stop] = std::max(0.0, prices_[stop] + stride * (bound - toBeat) / norm * excess[stop]);
        }
    }
    prices_ = std::move(bestPrices);
}

void RoutePool::keepMostPromising() {
    charge();
    std::ranges::stable_sort(entries_, std::greater(), &SoundRoute::surplus);
    entries_.resize(std::min(entries_.size(), mostPooled));
    entryByKey_.clear();
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        entryByKey_.emplace(keyOf(entries_[index].tour), index);
    }
}

Tours RoutePool::pack(double toBeat, std::int64_t tries) {
    // Sums in another order differ by rounding.
    toBeat = std::max(toBeat, bestPacked_) * (1 + 1e-6);
    adjustPrices(toBeat);
    keepMostPromising();
    Packing packing = bestPacking(entries_, prices_, fleet_, toBeat, tries);
    bestPacked_ = packing.tours.empty() ? bestPacked_ : packing.worth;
    return std::move(packing.tours);
}

}  // namespace leeway::search
