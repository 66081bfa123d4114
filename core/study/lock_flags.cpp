#include "core/study/lock_flags.h"

#include <leeway/internal/locks.h>

#include "core/study/explanations.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::study {

void addLockViolations(const Instance& instance, const Plan& plan, std::vector<Violation>& found) {
    const model::Locks locks(instance);
    if (locks.empty()) {
        return;
    }
    const model::Itineraries itineraries = model::Roster(instance).itineraries(plan);
    for (const model::Locks::Held& held : locks.held()) {
        std::vector<int> visits = itineraries[held.vehicle];
        if (held.wholeRoute && visits != held.stops) {
            found.push_back({.rule = Violation::Rule::Lock,
                             .message = fmt::format("Route {} is not as it was locked.", held.vehicle + 1)});
            continue;
        }
        std::ranges::sort(visits);
        for (const int stop : held.stops) {
            if (!std::ranges::binary_search(visits, stop)) {
                found.push_back({Violation::Rule::Lock, std::nullopt, stop,
                                 fmt::format("Route {} leaves out {}, which is locked to it.",
                                             held.vehicle + 1, label(instance.stops[stop]))});
            }
        }
    }
}

void noteAbsentVehicles(const Instance& instance, std::vector<std::string>& notices) {
    const model::Locks locks(instance);
    for (const VehicleName& name : locks.absent()) {
        notices.push_back(fmt::format("The fleet has no vehicle {}{}, so its locks are ignored.",
                                      name.kind == VehicleType().id ? "" : name.kind + '#', name.number));
    }
}

bool isValidButForLocks(const Instance& instance, const Settings& settings, const Plan& plan) {
    using Rule = Violation::Rule;
    const std::vector<Violation> found = violations(instance, settings, plan);
    const model::Locks locks(instance);
    if (found.empty() || locks.empty()) {
        return found.empty();
    }
    const model::Roster roster(instance);
    model::Itineraries locked = roster.itineraries(plan);
    for (std::vector<int>& visits : locked) {
        if (std::ranges::any_of(visits, [&](int stop) { return locks.vehicleOf(stop) < 0; })) {
            visits.clear();
        }
    }
    const std::vector<Violation> forced =
        violations(instance, settings, evaluateRoutes(instance, settings, roster.planOf(locked).routes));
    const std::vector<int> vehicles = roster.of(plan);
    return std::ranges::all_of(found, [&](const Violation& violation) {
        if (violation.rule == Rule::LateProbability || violation.rule == Rule::Margin) {
            return std::ranges::count(forced, violation.rule, &Violation::rule) > 0;
        }
        return violation.route && (violation.stop ? locks.vehicleOf(*violation.stop) >= 0
                                                  : !locked[vehicles[*violation.route]].empty());
    });
}

}  // namespace leeway::study
