#include "core/study/explanations.h"

#include "core/delay/checker.h"
#include "core/delay/delay_sum.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

namespace leeway::study {
namespace {

/// A quick verdict on a route from bounds that hold under any correlation; unset where they leave it open.
std::optional<bool> isTooRiskyByBounds(const std::vector<delay::Leg>& legs, double slack, double p) {
    const auto exceededWith = [](const delay::Leg& leg, double chance) {
        const auto tails = leg.law->tails();
        return std::min(std::ranges::lower_bound(tails, chance, std::greater()) - tails.begin(),
                        std::ssize(tails) - 1);
    };
    double ample = 0;
    double needed = 0;
    for (const delay::Leg& leg : legs) {
        if (leg.law != nullptr) {
            ample += leg.weight * leg.law->values()[exceededWith(leg, p / static_cast<double>(legs.size()))];
            needed = std::max(
                needed,
                leg.weight * leg.law->values()[std::max<std::ptrdiff_t>(0, exceededWith(leg, p) - 1)]);
        }
    }
    if (slack + model::timeTolerance >= ample) {
        return false;
    }
    return slack < needed ? std::optional(true) : std::nullopt;
}

}  // namespace

std::string label(const Stop& stop) {
    return stop.name.empty() ? "stop " + stop.id : stop.name;
}

Explainer::Explainer(const delay::RouteDelays& delays, const search::Reach& reach, const Settings& settings)
    : delays_(delays), reach_(reach), settings_(settings) {
    const Instance& instance = delays.instance();
    const double deadline = instance.deadline + settings.epsilon;
    std::vector<int> doubtful;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        SkipReason& reason = reasons_.emplace_back(instance.stops[stop].reward > 0 ? SkipReason::Displaced
                                                                                   : SkipReason::NoReward);
        if (instance.stops[stop].excluded) {
            reason = SkipReason::Excluded;
        } else if (reach.leastDuration(stop) > deadline - settings.gamma.value_or(0) + model::timeTolerance) {
            reason = SkipReason::OutOfReach;
        } else if (delays.hasDelays() && !instance.isDepot(stop)) {
            const std::vector<delay::Leg> legs =
                delays.legs(model::pathThrough(instance, reach.wayThrough(stop)));
            const std::optional<bool> risky =
                isTooRiskyByBounds(legs, delay::slackOf(legs, deadline), settings.p);
            if (!risky) {
                doubtful.push_back(stop);
            } else if (*risky) {
                reason = SkipReason::TooRisky;
            }
        }
    }
    markRiskyStops(std::move(doubtful));
}

void Explainer::markRiskyStops(std::vector<int> stops) {
    // Risk grows with the route's duration, all but exactly. So many stops are settled in runs: those that
    // lie between two with the same verdict share it.
    const std::size_t run = 1 + stops.size() / (delays_.correlation() > 0 ? 6 : 200);
    std::ranges::sort(stops, {}, [&](int stop) { return std::pair(reach_.leastDuration(stop), stop); });
    const auto isRisky = [&](int stop) { return lateAlone(stop) >= settings_.p; };
    for (std::size_t first = 0; first < stops.size(); first += run) {
        const std::span<int> part = std::span(stops).subspan(first, std::min(run, stops.size() - first));
        const auto risky = isRisky(part.back()) ? std::ranges::partition_point(part.first(part.size() - 1),
                                                                               std::not_fn(isRisky))
                                                : part.end();
        std::for_each(risky, part.end(), [&](int stop) { reasons_[stop] = SkipReason::TooRisky; });
    }
}

double Explainer::lateAlone(int stop) const {
    const Instance& instance = delays_.instance();
    return delay::Checker(delays_, settings_.p, settings_.seed)
        .screen({model::pathThrough(instance, reach_.wayThrough(stop))},
                instance.deadline + settings_.epsilon)
        .lateProbability;
}

std::vector<SkippedStop> Explainer::skipped(const Plan& plan) const {
    std::vector<char> visited(reasons_.size());
    for (const Route& route : plan.routes) {
        for (const int stop : route.stops) {
            visited[stop] = 1;
        }
    }
    std::vector<SkippedStop> result;
    for (int stop = 0; stop < std::ssize(reasons_); ++stop) {
        if (visited[stop] == 0 && !delays_.instance().isDepot(stop)) {
            result.push_back({stop, reasons_[stop]});
        }
    }
    return result;
}

std::string Explainer::emptyPlan() const {
    const Instance& instance = delays_.instance();
    std::optional<int> nearest;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        const bool wanted =
            !instance.isDepot(stop) && !instance.stops[stop].excluded && instance.stops[stop].reward > 0;
        if (wanted && (!nearest || reach_.leastDuration(stop) < reach_.leastDuration(*nearest))) {
            nearest = stop;
        }
    }
    if (!nearest) {
        return "No stop has a reward and may be visited. Add a stop, give one a reward, or include an "
               "excluded one.";
    }
    const std::string name = label(instance.stops[*nearest]);
    const double duration = reach_.leastDuration(*nearest);
    const double allowed = instance.deadline + settings_.epsilon - settings_.gamma.value_or(0);
    if (std::isinf(duration)) {
        return "No stop can be reached in time: the legs that lead to them, or on to the end, are closed or "
               "too long. Check the travel times, or raise the deadline.";
    }
    if (reasons_[*nearest] == SkipReason::OutOfReach) {
        return fmt::format(
            "No stop can be reached in time: the quickest route, through {}, takes {:.6g} without delays, "
            "and {:.6g} is allowed. Raise the deadline or the accepted lateness ε{}.",
            name, duration, allowed, settings_.gamma.value_or(0) > 0 ? ", or lower the margin γ" : "");
    }
    if (reasons_[*nearest] == SkipReason::TooRisky) {
        return fmt::format(
            "No stop can be reached safely: even the quickest route, through {}, is late with a chance of "
            "{:.1f}%, and p allows less than {:.3g}%. Raise the deadline, the accepted "
            "lateness ε or p, or check that the delays are in the same unit as the travel times.",
            name, 100 * lateAlone(*nearest), 100 * settings_.p);
    }
    return "No safe plan was found before the search ended. Give it more time, or raise p.";
}

}  // namespace leeway::study
