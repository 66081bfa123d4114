#include "core/study/unmet.h"

#include "core/study/explanations.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::study {

std::optional<UnmetStops> provablyUnmet(Planner& planner, const Settings& settings) {
    const Instance& instance = planner.delays().instance();
    std::vector<int> required = requiredStops(instance);
    if (required.empty()) {
        return std::nullopt;
    }
    const search::Reach& reach = planner.reach();
    const double lateness = settings.epsilon - settings.gamma.value_or(0);
    UnmetStops unmet{.certain = true};
    std::ranges::copy_if(required, std::back_inserter(unmet.stops),
                         [&](int stop) { return reach.obstacle(stop, lateness).has_value(); });
    if (!unmet.stops.empty()) {
        return unmet;
    }

    const auto fits = [&](int first, int second) { return reach.mayFollow(first, second, lateness); };
    std::ranges::stable_sort(required, std::greater(), [&](int stop) {
        return reach.leastDuration(reach.bestType(stop, lateness), stop);
    });
    for (const int stop : required) {
        if (std::ranges::none_of(unmet.stops,
                                 [&](int other) { return fits(stop, other) || fits(other, stop); })) {
            unmet.stops.push_back(stop);
        }
        if (std::ssize(unmet.stops) > planner.delays().fleet().vehicleCount()) {
            std::ranges::sort(unmet.stops);
            return unmet;
        }
    }
    return std::nullopt;
}

Plan planForRequiredStops(const Instance& instance, const Settings& settings, const model::Budget& budget,
                          const std::stop_token& stop) {
    Instance relaxed = instance;
    for (Stop& place : relaxed.stops) {
        place.reward = place.required ? 1 : 0;
        place.required = false;
    }
    Settings plain = settings;
    plain.method = Method::Search;
    plain.eliteSize = 1;
    return Planner(relaxed, settings.delay, settings.epsilon).find(plain, budget, {.stop = stop}).plan;
}

std::vector<int> missingFrom(const Plan& plan, const Instance& instance) {
    std::vector<char> visited(instance.stops.size());
    for (const Route& route : plan.routes) {
        for (const int stop : route.stops) {
            visited[stop] = 1;
        }
    }
    std::vector<int> missing = requiredStops(instance);
    std::erase_if(missing, [&](int stop) { return visited[stop] != 0; });
    return missing;
}

std::string describe(const UnmetStops& unmet, const Instance& instance) {
    constexpr std::size_t mostNamed = 10;
    std::string names;
    for (std::size_t i = 0; i < std::min(unmet.stops.size(), mostNamed); ++i) {
        names += (i > 0 ? ", " : "") + label(instance.stops[unmet.stops[i]]);
    }
    if (unmet.stops.size() > mostNamed) {
        names += fmt::format(" and {} more", unmet.stops.size() - mostNamed);
    }
    if (unmet.certain) {
        return fmt::format(
            "The required stops cannot be met, and that is certain: even without delays, no plan has time "
            "for {}{}. Raise the deadline, the accepted lateness ε or the number of vehicles, or require "
            "fewer stops.",
            unmet.stops.size() > 1 ? "all of " : "", names);
    }
    return fmt::format(
        "No plan that meets the required stops was found in the time; one may exist. The closest left out "
        "{}. Give the search more time, raise the deadline, the accepted lateness ε, p or the number of "
        "vehicles, or require fewer stops.",
        names);
}

}  // namespace leeway::study
