#include "core/delay/route_delays.h"

#include <string_view>

namespace leeway::delay {
namespace {

std::int64_t legKey(int from, int to) {
    return from * (std::int64_t{1} << 32U) + to;
}

}  // namespace

RouteDelays::RouteDelays(const Instance& instance, const DelayModel& model)
    : instance_(instance),
      model_(model),
      times_(instance),
      zones_(model::assignZones(instance, model.zones)),
      tables_(model.legLaws.size() + 1) {
    if (!hasDelays() || model.legLaws.empty()) {
        return;
    }
    std::unordered_map<std::string_view, int> indexOf;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        indexOf.emplace(instance.stops[stop].id, stop);
    }
    for (int i = 0; i < std::ssize(model.legLaws); ++i) {
        const auto from = indexOf.find(model.legLaws[i].from);
        const auto to = indexOf.find(model.legLaws[i].to);
        if (from != indexOf.end() && to != indexOf.end()) {
            ownLaws_.emplace(legKey(from->second, to->second), i);
        }
    }
}

std::optional<int> RouteDelays::ownLaw(int from, int to) const {
    const auto entry = ownLaws_.find(legKey(from, to));
    return entry == ownLaws_.end() ? std::nullopt : std::optional(entry->second);
}

const LawTable& RouteDelays::table(int index) const {
    LazyTable& lazy = tables_[index];
    std::call_once(lazy.built,
                   [&] { lazy.table.emplace(index == 0 ? *model_.law : model_.legLaws[index - 1].law); });
    return *lazy.table;
}

std::vector<Leg> RouteDelays::legs(const Path& path) const {
    std::vector<Leg> result;
    result.reserve(path.size());
    for (std::size_t i = 1; i < path.size(); ++i) {
        const int to = path[i];
        Leg leg{.travel = times_(path[i - 1], to),
                .service = instance_.isDepot(to) ? 0 : instance_.stops[to].service,
                .zone = zoneOf(to)};
        const double weight = model_.mode == DelayMode::Proportional ? leg.travel : 1;
        if (hasDelays() && weight > 0) {
            leg.weight = weight;
            leg.law = &table(ownLaw(path[i - 1], to).value_or(-1) + 1);
        }
        result.push_back(leg);
    }
    return result;
}

}  // namespace leeway::delay
