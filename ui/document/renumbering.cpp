#include "ui/document/renumbering.h"

#include "core/model/travel_times.h"

#include <string_view>
#include <unordered_map>

namespace leeway::ui {

Renumbering::Renumbering(const Instance& before, const Instance& after)
    : after_(after), hadEnd_(before.end.has_value()) {
    std::unordered_map<std::string_view, int> byId;
    for (int stop = 0; stop < std::ssize(after.stops); ++stop) {
        byId.emplace(after.stops[stop].id, stop);
    }
    for (const Stop& stop : before.stops) {
        const auto found = byId.find(stop.id);
        indices_.push_back(found == byId.end() ? -1 : found->second);
    }
}

void Renumbering::apply(Plan& plan) const {
    std::vector<Route> routes;
    for (Route& route : plan.routes) {
        std::vector<int> visits;
        for (int position = 1; position < std::ssize(route.stops) - (hadEnd_ ? 1 : 0); ++position) {
            const int stop = indexOf(route.stops[position]);
            if (stop >= 0 && !after_.isDepot(stop)) {
                visits.push_back(stop);
            }
        }
        if (!visits.empty()) {
            route.stops = model::pathThrough(after_, visits);
            routes.push_back(std::move(route));
        }
    }
    plan.routes = std::move(routes);
}

void Renumbering::apply(Exploration& exploration) const {
    Solution& solution = exploration.solution;
    apply(solution.plan);
    for (Plan& plan : solution.elite) {
        apply(plan);
    }
    solution.skipped.clear();
    solution.unmet.reset();
    for (Sweep* sweep : {&exploration.epsilon, &exploration.gamma, &exploration.p}) {
        for (SweepPoint& point : sweep->points) {
            if (point.plan) {
                apply(*point.plan);
            }
        }
    }
}

}  // namespace leeway::ui
