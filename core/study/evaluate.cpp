#include <leeway/error.h>
#include <leeway/study.h>

#include "core/delay/checker.h"
#include "core/study/explanations.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leeway {
namespace {

void validatePath(const Instance& instance, const model::TravelTimes& times, const Path& path,
                  std::vector<char>& visited) {
    const auto name = [&](int stop) { return study::label(instance.stops[stop]); };
    if (std::ranges::any_of(path, [&](int stop) { return stop < 0 || stop >= std::ssize(visited); })) {
        throw InputError("it holds a stop that the instance lacks");
    }
    if (path.empty() || path.front() != instance.start) {
        throw InputError("it must begin at the start, " + name(instance.start));
    }
    if (instance.end && (path.size() < 2 || path.back() != *instance.end)) {
        throw InputError("it must finish at the end, " + name(*instance.end));
    }
    const std::size_t visitsEnd = path.size() - (instance.end ? 1 : 0);
    for (std::size_t i = 1; i < path.size() && visitsEnd > 1; ++i) {
        if (i < visitsEnd && (instance.isDepot(path[i]) || std::exchange(visited[path[i]], 1) != 0)) {
            throw InputError(name(path[i]) + " is visited twice");
        }
        if (std::isinf(times(path[i - 1], path[i]))) {
            throw InputError(
                fmt::format("the leg from {} to {} is closed", name(path[i - 1]), name(path[i])));
        }
    }
}

void validatePaths(const Instance& instance, const Settings& settings, const std::vector<Path>& paths) {
    validate(instance);
    validate(settings);
    const model::TravelTimes times(instance);
    std::vector<char> visited(instance.stops.size());
    int driven = 0;
    for (std::size_t route = 0; route < paths.size(); ++route) {
        try {
            validatePath(instance, times, paths[route], visited);
        } catch (const InputError& error) {
            throw InputError(fmt::format("route {}: {}", route + 1, error.cause()));
        }
        driven += paths[route].size() > (instance.end ? 2U : 1U) ? 1 : 0;
    }
    if (driven > instance.vehicles) {
        throw InputError(
            fmt::format("the plan has {} routes, but the fleet has {} vehicles", driven, instance.vehicles));
    }
}

Plan checkAgainst(const Instance& instance, const Settings& settings, const std::vector<Path>& paths,
                  double lateness) {
    validatePaths(instance, settings, paths);
    const delay::RouteDelays delays(instance, settings.delay);
    return delay::Checker(delays, settings.p, settings.seed).check(paths, instance.deadline + lateness);
}

}  // namespace

Plan evaluate(const Instance& instance, const Settings& settings, const std::vector<Path>& paths) {
    return checkAgainst(instance, settings, paths, settings.epsilon);
}

Plan evaluateRoutes(const Instance& instance, const Settings& settings, const std::vector<Route>& routes) {
    return evaluate(instance, settings, Plan{.routes = routes}.paths());
}

double lateByProbability(const Instance& instance, const Settings& settings, const Plan& plan, double by) {
    if (!std::isfinite(by)) {
        throw InputError("the lateness must be a finite number");
    }
    return checkAgainst(instance, settings, plan.paths(), by).lateProbability;
}

std::vector<SkippedStop> skippedStops(const Instance& instance, const Settings& settings, const Plan& plan) {
    validatePaths(instance, settings, plan.paths());
    const delay::RouteDelays delays(instance, settings.delay);
    const search::Reach reach(instance, delays.times(), instance.deadline + settings.epsilon);
    return study::Explainer(delays, reach, settings).skipped(plan);
}

}  // namespace leeway
