#include "core/delay/checker.h"

#include "core/delay/delay_sum.h"
#include "core/delay/simulation.h"

#include <algorithm>
#include <cmath>

namespace leeway::delay {
namespace {

constexpr double reportedError = 1e-3;
constexpr double screeningError = 3e-2;
constexpr std::size_t mostRememberedStops = 1'000'000;

enum Stream : std::uint64_t { Screening = 0x5c4ee4, Reporting = 0x4e9047 };

/// Enough days to tell p from a value a few percent away, as far as the plan's size allows.
int daysToSimulate(const Plan& plan, double p, bool reported) {
    double legs = 1;
    for (const Route& route : plan.routes) {
        legs += static_cast<double>(route.stops.size());
    }
    const double wanted = std::max(200'000.0, 2'000 / p);
    const double affordable = std::max(4e7 / legs, std::min(200 / p, 1e9 / legs));
    return static_cast<int>(std::max(5'000.0, std::min({wanted, affordable, 2e7})) / (reported ? 1 : 10));
}

void addUpRewards(const Instance& instance, Plan& plan) {
    if (!plan.routes.empty()) {
        std::ranges::max_element(plan.routes, {}, &Route::onTimeProbability)->reward +=
            instance.stops[instance.start].reward;
    }
    for (const Route& route : plan.routes) {
        plan.reward += route.reward;
        plan.expectedReward += route.reward * route.onTimeProbability;
    }
}

}  // namespace

Checker::Checker(const RouteDelays& delays, double p, std::uint64_t seed)
    : delays_(delays), p_(p), seed_(seed) {}

Plan Checker::check(const std::vector<Path>& paths, double deadline) {
    return figures(paths, deadline, true);
}

Plan Checker::screen(const std::vector<Path>& paths, double deadline) {
    return figures(paths, deadline, false);
}

bool Checker::simulates() const {
    return delays_.correlation() > 0 && delays_.zoneCount() > 1;
}

Plan Checker::figures(const std::vector<Path>& paths, double deadline, bool reported) {
    const Instance& instance = delays_.instance();
    if (rememberedStops_ > mostRememberedStops) {
        onTime_.clear();
        curves_.clear();
        rememberedStops_ = 0;
    }
    Plan plan;
    plan.gamma = deadline;
    for (const Path& path : paths) {
        if (std::ranges::all_of(path, [&](int stop) { return instance.isDepot(stop); })) {
            continue;
        }
        Route route{.stops = path, .duration = model::duration(instance, delays_.times(), path)};
        for (const int stop : path) {
            route.reward += instance.isDepot(stop) ? 0 : instance.stops[stop].reward;
        }
        const double slack = deadline - route.duration;
        plan.gamma = std::min(plan.gamma, std::abs(slack) <= model::timeTolerance ? 0 : slack);
        plan.routes.push_back(std::move(route));
    }
    if (plan.routes.empty()) {
        return plan;
    }
    if (simulates()) {
        simulate(plan, deadline, reported);
    } else if (delays_.correlation() > 0) {
        integrate(plan, deadline, reported);
    } else {
        convolve(plan, deadline);
    }
    addUpRewards(instance, plan);
    return plan;
}

void Checker::convolve(Plan& plan, double deadline) {
    double allOnTime = 1;
    for (Route& route : plan.routes) {
        if (!delays_.hasDelays() || route.duration > deadline + model::timeTolerance) {
            route.onTimeProbability = route.duration <= deadline + model::timeTolerance ? 1 : 0;
        } else {
            const auto [entry, isNew] = onTime_.try_emplace({deadline, true, route.stops});
            if (isNew) {
                entry->second = DelaySum(delays_.legs(route.stops))
                                    .within(deadline - route.duration, reportedError, p_ / 10);
                rememberedStops_ += route.stops.size();
            }
            route.onTimeProbability = entry->second;
        }
        allOnTime *= route.onTimeProbability;
    }
    plan.lateProbability = 1 - allOnTime;
}

void Checker::integrate(Plan& plan, double deadline, bool reported) {
    std::vector<const FactorCurve*> curves;
    for (Route& route : plan.routes) {
        const auto [entry, isNew] =
            curves_.try_emplace({deadline, reported, route.stops}, delays_.legs(route.stops), deadline,
                                delays_.correlation(), reported ? reportedError : screeningError, p_ / 10);
        rememberedStops_ += isNew ? route.stops.size() + 100 : 0;
        curves.push_back(&entry->second);
        route.onTimeProbability = 1 - anyLate({&curves.back(), 1});
    }
    plan.lateProbability = anyLate(curves);
}

void Checker::simulate(Plan& plan, double deadline, bool reported) const {
    model::Random random(model::streamSeed(seed_, reported ? Reporting : Screening));
    const LateCounts counts =
        countLateDays(delays_, plan.routes, deadline, daysToSimulate(plan, p_, reported), random);
    const double days = counts.days;
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        plan.routes[i].onTimeProbability = 1 - counts.routeLate[i] / days;
    }
    plan.lateProbability = counts.anyLate / days;
    plan.lateProbabilityInterval = wilsonInterval(counts.anyLate, counts.days);
}

}  // namespace leeway::delay
