#include "tests/core/search/enumeration.h"

#include "tests/core/search/evaluator.h"

#include <algorithm>

namespace leeway::test {
namespace {

class Enumeration {
public:
    Enumeration(const Instance& instance, const Settings& settings, int cells)
        : instance_(instance), p_(settings.p), evaluator_(instance, settings, cells) {
        for (int type = 0; type < std::ssize(evaluator_.types()); ++type) {
            routes_.emplace_back();
            extend(evaluator_.begin(type), 0);
        }
        for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
            required_ |= instance.stops[stop].required ? 1U << stop : 0;
        }
        combine(0, evaluator_.types()[0].count, 0, 0, {});
    }

    [[nodiscard]] std::optional<double> best() const { return best_; }

private:
    using Score = Evaluator::Score;

    /// Keeps, for each set of stops, the orders that no other beats in both safety and reward.
    void extend(const Evaluator::Journey& journey, unsigned set) {
        if (const auto score = set != 0 ? evaluator_.end(journey) : std::nullopt;
            score && 1 - score->onTime < p_) {
            const auto beats = [](const Score& a, const Score& b) {
                return a.onTime >= b.onTime && a.expectedReward >= b.expectedReward;
            };
            std::vector<Score>& kept = routes_.back()[set];
            if (std::ranges::none_of(kept, [&](const Score& other) { return beats(other, *score); })) {
                std::erase_if(kept, [&](const Score& other) { return beats(*score, other); });
                kept.push_back(*score);
            }
        }
        for (int stop = 0; stop < std::ssize(instance_.stops); ++stop) {
            if ((set >> stop & 1U) == 0 && !instance_.isDepot(stop)) {
                if (const auto next = evaluator_.serve(journey, stop)) {
                    extend(*next, set | 1U << stop);
                }
            }
        }
    }

    void combine(std::size_t type, int vehicles, unsigned lastSet, unsigned covered, Score sofar) {
        if ((covered & required_) == required_) {
            best_ = std::max(best_.value_or(0), sofar.expectedReward);
        }
        if (type + 1 < routes_.size()) {
            combine(type + 1, evaluator_.types()[type + 1].count, 0, covered, sofar);
        }
        for (auto entry = routes_[type].upper_bound(lastSet); vehicles > 0 && entry != routes_[type].end();
             ++entry) {
            for (const Score& route : entry->second) {
                if ((entry->first & covered) == 0 && 1 - sofar.onTime * route.onTime < p_) {
                    combine(type, vehicles - 1, entry->first, covered | entry->first,
                            {sofar.onTime * route.onTime, sofar.expectedReward + route.expectedReward});
                }
            }
        }
    }

    const Instance& instance_;
    double p_;
    Evaluator evaluator_;
    /// By type and set of stops.
    std::vector<std::map<unsigned, std::vector<Score>>> routes_;
    unsigned required_ = 0;
    std::optional<double> best_;
};

class LockedEnumeration {
public:
    LockedEnumeration(const Instance& instance, const Settings& settings, int cells)
        : instance_(instance), p_(settings.p), evaluator_(instance, settings, cells) {
        for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
            required_ |= instance.stops[stop].required ? 1U << stop : 0;
        }
        for (int type = 0; type < std::ssize(evaluator_.types()); ++type) {
            for (int number = 1; number <= evaluator_.types()[type].count; ++number) {
                const auto lock = std::ranges::find(
                    instance.locks, VehicleName{evaluator_.types()[type].id, number}, &Lock::vehicle);
                routes_.emplace_back();
                extend(evaluator_.begin(type), lock == instance.locks.end() ? Lock() : *lock, {}, 0);
            }
        }
        combine(0, 0, {});
    }

    [[nodiscard]] std::optional<double> best() const { return best_; }

private:
    using Score = Evaluator::Score;

    void extend(const Evaluator::Journey& journey, const Lock& lock, std::vector<std::string> ids,
                unsigned set) {
        const auto isServed = [&](const std::string& id) { return std::ranges::count(ids, id) > 0; };
        if (lock.wholeRoute ? ids == lock.stops : std::ranges::all_of(lock.stops, isServed)) {
            if (const auto score = set != 0 ? evaluator_.end(journey) : Score()) {
                routes_.back().emplace_back(set, *score);
            }
        }
        ids.emplace_back();
        for (int stop = 0; stop < std::ssize(instance_.stops); ++stop) {
            if ((set >> stop & 1U) == 0 && !instance_.isDepot(stop)) {
                if (const auto next = evaluator_.serve(journey, stop)) {
                    ids.back() = instance_.stops[stop].id;
                    extend(*next, lock, ids, set | 1U << stop);
                }
            }
        }
    }

    void combine(std::size_t vehicle, unsigned covered, Score sofar) {
        if (vehicle == routes_.size()) {
            if ((covered & required_) == required_) {
                best_ = std::max(best_.value_or(0), sofar.expectedReward);
            }
            return;
        }
        for (const auto& [set, route] : routes_[vehicle]) {
            if ((set & covered) == 0 && 1 - sofar.onTime * route.onTime < p_) {
                combine(vehicle + 1, covered | set,
                        {sofar.onTime * route.onTime, sofar.expectedReward + route.expectedReward});
            }
        }
    }

    const Instance& instance_;
    double p_;
    Evaluator evaluator_;
    /// By vehicle: each set of stops that it may serve, once for each order.
    std::vector<std::vector<std::pair<unsigned, Score>>> routes_;
    unsigned required_ = 0;
    std::optional<double> best_;
};

}  // namespace

std::optional<double> bestByEnumeration(const Instance& instance, const Settings& settings, int cells) {
    return Enumeration(instance, settings, cells).best();
}

std::optional<double> bestUnderLocks(const Instance& instance, const Settings& settings, int cells) {
    return LockedEnumeration(instance, settings, cells).best();
}

}  // namespace leeway::test
