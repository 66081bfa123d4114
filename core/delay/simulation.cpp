#include "core/delay/simulation.h"

#include "core/delay/simulation_kernel.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace leeway::delay {
namespace {

/// Drives fixed routes through batches of days.
class DaySimulator {
public:
    DaySimulator(const RouteDelays& delays, const std::vector<Path>& paths, model::Random& random)
        : random_(random), correlation_(delays.correlation()) {
        // Only the zones that the routes enter need a factor, so they are numbered anew.
        std::unordered_map<int, int> entered;
        for (const Path& path : paths) {
            for (Leg& leg : routes_.emplace_back(delays.legs(path))) {
                const int zone = correlation_ > 0 ? leg.zone : 0;
                leg.zone = entered.try_emplace(zone, static_cast<int>(entered.size())).first->second;
            }
        }
        zones_ = entered.size();
    }

    [[nodiscard]] const std::vector<Leg>& legs(int route) const { return routes_[route]; }

    /// As many days as keep a leg's work in the first-level cache and the zones' factors within 16 MB.
    [[nodiscard]] int batchDays() const { return zones_ <= 4096 ? 1024 : 128; }

    template <class Visitor>
    void run(int days, const Visitor& visit) {
        own_.resize(days);
        factors_.resize(zones_ * days);
        for (std::size_t zone = 0; correlation_ > 0 && zone < zones_; ++zone) {
            drawScores(factorsOf(zone));
        }
        for (int route = 0; route < std::ssize(routes_); ++route) {
            gathered_.assign(days, 0);
            int position = 0;
            for (const Leg& leg : routes_[route]) {
                drive(leg);
                visit(route, ++position, std::span<const double>(gathered_));
            }
        }
    }

private:
    std::span<float> factorsOf(std::size_t zone) {
        return std::span(factors_).subspan(zone * own_.size(), own_.size());
    }

    void drawScores(std::span<float> scores) {
        bits_.resize(scores.size() + scores.size() % 2);
        for (auto pair = bits_.begin(); pair != bits_.end(); pair += 2) {
            const std::uint64_t draw = random_.engine()();
            pair[0] = static_cast<std::uint32_t>(draw);
            pair[1] = static_cast<std::uint32_t>(draw >> 32U);
        }
        kernel::normalScores(bits_, scores);
    }

    void drive(const Leg& leg) {
        if (leg.law == nullptr) {
            return;
        }
        drawScores(own_);
        kernel::addDelays({.law = leg.law->evenValues(),
                           .sharedWeight = static_cast<float>(std::sqrt(correlation_)),
                           .ownWeight = static_cast<float>(std::sqrt(1 - correlation_)),
                           .weight = leg.weight},
                          factorsOf(leg.zone), own_, gathered_);
    }

    model::Random& random_;
    double correlation_;
    std::vector<std::vector<Leg>> routes_;
    std::size_t zones_ = 0;
    std::vector<std::uint32_t> bits_;
    std::vector<float> factors_;
    std::vector<float> own_;
    std::vector<double> gathered_;
};

}  // namespace

void simulateDelays(const RouteDelays& delays, const std::vector<Path>& paths, int days,
                    model::Random& random, const DelayVisitor& visit) {
    DaySimulator(delays, paths, random).run(days, visit);
}

LateCounts countLateDays(const RouteDelays& delays, const std::vector<Route>& routes, double deadline,
                         int days, model::Random& random, const std::stop_token& stop) {
    DaySimulator simulator(delays, Plan{.routes = routes}.paths(), random);
    std::vector<double> slack(routes.size(), deadline + model::timeTolerance);
    double fullReward = 0;
    for (int route = 0; route < std::ssize(routes); ++route) {
        fullReward += routes[route].reward;
        for (const Leg& leg : simulator.legs(route)) {
            slack[route] -= leg.travel + leg.service;
        }
    }

    LateCounts counts{.routeLate = std::vector<int>(routes.size())};
    struct Day {
        bool late = false;
        double loss = 0;
    };
    std::vector<Day> batch;
    double losses = 0;
    double squaredLosses = 0;
    while (counts.days < days && (counts.days == 0 || !stop.stop_requested())) {
        batch.assign(std::min(days - counts.days, simulator.batchDays()), {});
        counts.days += static_cast<int>(batch.size());
        simulator.run(std::ssize(batch), [&](int route, int position, std::span<const double> gathered) {
            if (position < std::ssize(simulator.legs(route))) {
                return;
            }
            for (std::size_t day = 0; day < batch.size(); ++day) {
                const bool late = gathered[day] > slack[route];
                counts.routeLate[route] += static_cast<int>(late);
                batch[day].late |= late;
                batch[day].loss += routes[route].reward * static_cast<double>(late);
            }
        });
        for (const Day& day : batch) {
            counts.anyLate += static_cast<int>(day.late);
            losses += day.loss;
            squaredLosses += day.loss * day.loss;
        }
    }
    days = counts.days;
    counts.meanReward = std::max(0.0, fullReward - losses / days);
    counts.rewardVariance = days > 1 ? std::max(0.0, squaredLosses - losses * losses / days) / (days - 1) : 0;
    return counts;
}

Interval wilsonInterval(int hits, int trials, double z) {
    const double centre = (hits + z * z / 2) / (trials + z * z);
    const double reach =
        z * std::sqrt(static_cast<double>(hits) * (trials - hits) / trials + z * z / 4) / (trials + z * z);
    return {hits == 0 ? 0 : centre - reach, hits == trials ? 1 : centre + reach};
}

}  // namespace leeway::delay
