#include "tests/core/search/enumeration.h"

#include "core/delay/checker.h"

#include <algorithm>
#include <cmath>

namespace leeway::test {
namespace {

class Enumeration {
public:
    Enumeration(const Instance& instance, const Settings& settings)
        : instance_(instance),
          settings_(settings),
          delays_(instance, settings.delay),
          checker_(delays_, settings.p, 1),
          routes_(1U << instance.stops.size()) {
        extend({}, 0, 0);
        for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
            required_ |= instance.stops[stop].required ? 1U << stop : 0;
        }
        combine(0, 0, instance.vehicles, 0, 1);
    }

    [[nodiscard]] std::optional<double> best() const { return best_; }

private:
    /// Keeps the safest order of each set of stops, which also earns the most.
    void extend(std::vector<int> visits, unsigned set, double elapsed) {
        const double deadline = instance_.deadline + settings_.epsilon;
        const double limit = deadline - settings_.gamma.value_or(0) + 1e-9;
        const Path path = model::pathThrough(instance_, visits);
        if (set != 0 && model::duration(instance_, delays_.times(), path) <= limit &&
            routes_[set].onTime < 1) {
            const Route route = checker_.check({path}, deadline).routes.front();
            if (route.onTimeProbability > routes_[set].onTime) {
                routes_[set] = {route.reward, route.onTimeProbability};
            }
        }
        const int last = visits.empty() ? instance_.start : visits.back();
        visits.push_back(0);
        for (int stop = 0; stop < std::ssize(instance_.stops); ++stop) {
            const double leaving = elapsed + delays_.times()(last, stop) + instance_.stops[stop].service;
            if ((set >> stop & 1U) == 0 && !instance_.isDepot(stop) && !instance_.stops[stop].excluded &&
                leaving <= limit) {
                visits.back() = stop;
                extend(visits, set | 1U << stop, leaving);
            }
        }
    }

    void combine(unsigned covered, unsigned lastSet, int vehicles, double expected, double onTime) {
        if ((covered & required_) == required_) {
            best_ = std::max(best_.value_or(0), expected);
        }
        for (unsigned set = lastSet + 1; vehicles > 0 && set < routes_.size(); ++set) {
            const BestRoute& route = routes_[set];
            if ((set & covered) == 0 && 1 - onTime * route.onTime < settings_.p) {
                combine(covered | set, set, vehicles - 1, expected + route.reward * route.onTime,
                        onTime * route.onTime);
            }
        }
    }

    struct BestRoute {
        double reward = 0;
        double onTime = 0;
    };
    const Instance& instance_;
    const Settings& settings_;
    delay::RouteDelays delays_;
    delay::Checker checker_;
    std::vector<BestRoute> routes_;
    unsigned required_ = 0;
    std::optional<double> best_;
};

}  // namespace

std::optional<double> bestByEnumeration(const Instance& instance, const Settings& settings) {
    return Enumeration(instance, settings).best();
}

}  // namespace leeway::test
