#pragma once

#include "core/search/packing.h"

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace leeway::search {

/// Routes met during the search. The best plan may join routes that were never in one plan, or only in poor
/// ones; set packing finds it.
class RoutePool {
public:
    explicit RoutePool(const Network& network) : fleet_(network.fleet()), prices_(network.size()) {}

    /// Of routes with the same stops and type, keeps the best.
    void add(std::vector<SoundRoute> routes);
    void clear();
    /// The best routes without a common stop that so many tries find, if they are worth more than `toBeat`
    /// and than any that it returned before; otherwise none. Forgets the routes that promise least.
    [[nodiscard]] Tours pack(double toBeat, std::int64_t tries);

private:
    /// Sets the surpluses, and returns the sum of all prices.
    double charge();
    void adjustPrices(double toBeat);
    void keepMostPromising();

    const model::Fleet& fleet_;
    std::vector<SoundRoute> entries_;
    std::unordered_map<std::uint64_t, std::size_t> entryByKey_;
    /// By stop: the Lagrange multiplier of serving it at most once.
    std::vector<double> prices_;
    double bestPacked_ = 0;
};

}  // namespace leeway::search
