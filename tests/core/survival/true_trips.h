#pragma once

#include <leeway/history.h>
#include <leeway/instance.h>
#include <leeway/plan.h>

#include "core/model/random.h"

#include <boost/random/normal_distribution.hpp>

#include <cmath>
#include <limits>
#include <string>
#include <vector>

namespace leeway::test {

struct TripProcess {
    /// The typical time of a leg planned to take 20, as a share of that.
    double pace = 0.8;
    /// Standard deviations of the logarithm of the time: the noise's, and that of each place's effects.
    double noise = 0.2;
    double places = 0.1;
    double correlation = 0;
    /// The share of legs whose watch ends at a random time, perhaps before they arrive.
    double watched = 0;
    /// The standard deviation of the logarithm of a service's time over the planned.
    double service = 0;
};

/// Lognormal trips between the stops of a Euclidean instance. It uses nothing of the library's models.
class TrueTrips {
public:
    TrueTrips(const Instance& instance, const TripProcess& process, std::uint64_t seed)
        : stops_(instance.stops), process_(process), random_(seed) {
        for (std::size_t stop = 0; stop < stops_.size(); ++stop) {
            leaving_.push_back(process.places * normal());
            arriving_.push_back(process.places * normal());
        }
    }

    [[nodiscard]] double planned(int from, int to) const {
        return std::hypot(stops_[from].position.x - stops_[to].position.x,
                          stops_[from].position.y - stops_[to].position.y);
    }

    /// At a normal score of the leg's law.
    [[nodiscard]] double timeAt(int from, int to, double score) const {
        return process_.pace * 20 * std::pow(planned(from, to) / 20, 0.9) *
               std::exp(leaving_[from] + arriving_[to] + process_.noise * score);
    }

    /// Leg from × stops + to of the history runs between those two.
    History log(int days, int legsADay) {
        History history{.name = "trips.csv"};
        const int count = static_cast<int>(stops_.size());
        for (int leg = 0; leg < count * count; ++leg) {
            history.legs.push_back({stops_[leg / count].id, stops_[leg % count].id});
        }
        for (int day = 0; day < days; ++day) {
            const double luck = normal();
            for (int leg = 0; leg < legsADay; ++leg) {
                const int from = random_.below(count);
                const int to = (from + 1 + random_.below(count - 1)) % count;
                const double plan = planned(from, to);
                const double watch = random_.chance(process_.watched)
                                         ? plan * process_.pace * random_.between(0.6, 1.4)
                                         : std::numeric_limits<double>::infinity();
                const double taken = draw(from, to, luck);
                history.rows.push_back(
                    {std::min(taken, watch) - plan,
                     taken < watch ? taken - plan : std::numeric_limits<double>::infinity(), plan,
                     from * count + to, 1, day * 1440.0 + 480});
                if (process_.service > 0) {
                    const double overrun = 10 * std::expm1(process_.service * normal());
                    history.services.push_back({overrun, overrun, 10});
                }
            }
        }
        return history;
    }

    /// The share of fresh days on which any route takes longer than the deadline.
    double lateShare(const Plan& plan, double deadline, int days) {
        int late = 0;
        for (int day = 0; day < days; ++day) {
            const double luck = normal();
            bool isLate = false;
            for (const Route& route : plan.routes) {
                double time = 0;
                for (std::size_t i = 1; i < route.stops.size(); ++i) {
                    const double service = i + 1 < route.stops.size() ? stops_[route.stops[i]].service : 0;
                    time += draw(route.stops[i - 1], route.stops[i], luck) +
                            service * std::exp(process_.service * normal());
                }
                isLate = isLate || time > deadline;
            }
            late += isLate ? 1 : 0;
        }
        return static_cast<double>(late) / days;
    }

private:
    double normal() { return boost::random::normal_distribution<double>()(random_.engine()); }
    double draw(int from, int to, double luck) {
        return timeAt(
            from, to,
            std::sqrt(process_.correlation) * luck + std::sqrt(1 - process_.correlation) * normal());
    }

    std::vector<Stop> stops_;
    TripProcess process_;
    model::Random random_;
    std::vector<double> leaving_;
    std::vector<double> arriving_;
};

}  // namespace leeway::test
