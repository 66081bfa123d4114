#include <leeway/internal/plans.h>

#include <leeway/error.h>

#include "core/delay/simulation.h"
#include "core/survival/kaplan_meier.h"

#include <algorithm>
#include <cmath>

namespace leeway {
namespace study {
namespace {

/// A plan under its delays, ready to be driven.
class Rehearsal {
public:
    Rehearsal(const Instance& instance, const Settings& settings, const Plan& plan)
        : delays_(validated(instance, settings, plan), settings.delay),
          paths_(plan.paths()),
          seed_(settings.seed) {
        for (const Path& path : paths_) {
            legs_.push_back(delays_.legs(path));
        }
    }

    [[nodiscard]] const std::vector<delay::Leg>& legs(int route) const { return legs_[route]; }

    /// 10,000 days, or for a very large plan as many as keep legs × days within `effort`.
    [[nodiscard]] int daysWithin(double effort) const {
        double legs = 1;
        for (const auto& route : legs_) {
            legs += static_cast<double>(route.size());
        }
        return delays_.hasDelays() ? static_cast<int>(std::min(10'000.0, effort / legs)) : 1;
    }

    /// Stream 0 serves the figures, and the others one sampled day each.
    void drive(int days, std::uint64_t stream, const delay::DelayVisitor& visit) const {
        constexpr std::uint64_t outlookStreams = 0x6f75746c6f6f6b;
        model::Random random(model::streamSeed(model::streamSeed(seed_, outlookStreams), stream));
        delay::simulateDelays(delays_, paths_, days, random, visit);
    }

    [[nodiscard]] double duration(int route) const {
        return model::duration(delays_.instance(), delays_.times(), paths_[route]);
    }

    [[nodiscard]] double longestDuration() const {
        double longest = 0;
        for (int route = 0; route < std::ssize(paths_); ++route) {
            longest = std::max(longest, duration(route));
        }
        return longest;
    }

    /// When the last vehicle finishes on each day.
    [[nodiscard]] std::vector<double> finishingTimes() const {
        std::vector<double> times(daysWithin(3e7));
        drive(std::ssize(times), 0, [&](int route, int position, std::span<const double> gathered) {
            if (position == std::ssize(legs_[route])) {
                const double planned = duration(route);
                std::ranges::transform(times, gathered, times.begin(), [&](double time, double delay) {
                    return std::max(time, planned + delay);
                });
            }
        });
        return times;
    }

private:
    static const Instance& validated(const Instance& instance, const Settings& settings, const Plan& plan) {
        validate(instance);
        validate(settings);
        const auto isUnknown = [&](int stop) { return stop < 0 || stop >= std::ssize(instance.stops); };
        for (const Route& route : plan.routes) {
            if (std::ranges::any_of(route.stops, isUnknown)) {
                throw InputError("the plan visits a stop that the instance lacks");
            }
        }
        return instance;
    }

    delay::RouteDelays delays_;
    std::vector<Path> paths_;
    std::vector<std::vector<delay::Leg>> legs_;
    std::uint64_t seed_;
};

/// The smallest value that `share` of the values do not exceed. Reorders them.
double sampleQuantile(std::vector<double>& values, double share) {
    const auto rank = static_cast<std::ptrdiff_t>(std::ceil(share * static_cast<double>(values.size()))) - 1;
    std::ranges::nth_element(values, values.begin() + rank);
    return values[rank];
}

}  // namespace

Finish finish(const Instance& instance, const Settings& settings, const Plan& plan) {
    std::vector<double> times = Rehearsal(instance, settings, plan).finishingTimes();
    std::vector<estimation::Tally> tallies;
    tallies.reserve(times.size());
    for (const double time : times) {
        tallies.push_back({time, time});
    }
    estimation::mergeTies(tallies);
    return {sampleQuantile(times, 0.5), sampleQuantile(times, 0.9), sampleQuantile(times, 0.99),
            estimation::kaplanMeier(tallies)};
}

std::optional<LatenessFit> fitLateness(const Instance& instance, const Settings& settings, const Plan& plan) {
    const Rehearsal rehearsal(instance, settings, plan);
    const double origin = rehearsal.longestDuration();
    History lateness;
    for (const double time : rehearsal.finishingTimes()) {
        lateness.rows.push_back({time - origin, time - origin});
    }
    try {
        LatenessFit result{origin, fitHistory(lateness, DelayMode::PerLeg)};
        // They advise on a history file, which this is not.
        result.fit.notices.clear();
        return result;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::vector<std::vector<DrivenLeg>> sampleDay(const Instance& instance, const Settings& settings,
                                              const Plan& plan, std::uint64_t day) {
    const Rehearsal rehearsal(instance, settings, plan);
    std::vector<std::vector<DrivenLeg>> result(plan.routes.size());
    double earlierDelay = 0;
    rehearsal.drive(1, day + 1, [&](int route, int position, std::span<const double> gathered) {
        const auto& legs = rehearsal.legs(route);
        const Path& path = plan.routes[route].stops;
        DrivenLeg leg{.from = path[position - 1], .to = path[position], .delay = gathered[0]};
        if (position > 1) {
            leg.departure = result[route].back().arrival + legs[position - 2].service;
            leg.delay -= earlierDelay;
        }
        leg.arrival = leg.departure + legs[position - 1].travel + leg.delay;
        earlierDelay = gathered[0];
        result[route].push_back(leg);
    });
    return result;
}

}  // namespace study

Arrivals arrivals(const Instance& instance, const Settings& settings, const Plan& plan) {
    const study::Rehearsal rehearsal(instance, settings, plan);
    Arrivals result(plan.routes.size(), {Arrival{}});
    std::vector<double> delays;
    rehearsal.drive(rehearsal.daysWithin(1e7), 0,
                    [&](int route, int position, std::span<const double> gathered) {
                        const auto& legs = rehearsal.legs(route);
                        const double planned = result[route].back().planned +
                                               (position > 1 ? legs[position - 2].service : 0) +
                                               legs[position - 1].travel;
                        delays.assign(gathered.begin(), gathered.end());
                        result[route].push_back({planned, planned + study::sampleQuantile(delays, 0.5),
                                                 planned + study::sampleQuantile(delays, 0.9)});
                    });
    return result;
}

}  // namespace leeway
