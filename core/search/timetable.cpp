#include "core/search/timetable.h"

#include "core/model/normal.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leeway::search {

Timetable::Timetable(const SearchSpace& space, const WorkingPlan& plan, const RiskModel& risk)
    : profile_(space.profile.get()),
      plan_(plan),
      risk_(risk),
      nowhere_(space.network.nowhere()),
      neededScore_(model::normalScore(std::clamp(1 - risk.goal().serviceLevel, 1e-9, 1 - 1e-9))),
      estimate_(estimateFor(space, neededScore_, risk.goal().margin)),
      entries_(plan.routeCount()) {
    const std::vector<Stop>& stops = space.network.instance().stops;
    const std::span<const VehicleType> types = space.network.fleet().types();
    const double origin = std::ranges::min(types, {}, &VehicleType::shiftStart).shiftStart;
    for (const Stop& stop : stops) {
        windows_.push_back({stop.open ? *stop.open - origin : -neverCloses,
                            stop.close ? *stop.close - origin + risk.goal().epsilon : neverCloses});
        std::ranges::copy(stop.demand, demands_.emplace_back().begin());
        dimensions_ = std::max(dimensions_, static_cast<int>(stop.demand.size()));
    }
    for (const VehicleType& type : types) {
        Vehicle& vehicle = vehicles_.emplace_back(
            Vehicle{&type, type.shiftStart - origin,
                    std::max(model::timeTolerance, model::timeAllowed(type, risk.goal().epsilon))});
        for (int dimension = 0; dimension < dimensions_; ++dimension) {
            vehicle.capacity[dimension] = std::min(model::capacityOf(type, dimension), neverCloses);
            vehicle.timePerUnit[dimension] = vehicle.shift / vehicle.capacity[dimension];
        }
        for (const Stop& stop : stops) {
            vehicle.serves.push_back(static_cast<char>(model::canServe(type, stop)));
        }
        if (type.underway) {
            planned_.resize(stops.size());
            int position = 0;
            for (const int stop : type.underway->planned) {
                planned_[stop] = {static_cast<int>(vehicles_.size()) - 1, position++};
            }
        }
    }
}

void Timetable::forget() {
    for (Entry& entry : entries_) {
        entry.isWalked = entry.isWalked && profile_ == nullptr;
    }
}

double Timetable::marginAt(int stop) const {
    return plan_.isRequired(stop) ? std::max(0.0, risk_.goal().margin) : risk_.goal().margin;
}

double Timetable::surchargeFor(int type, const Load& load, int misfits) const {
    const Vehicle& vehicle = vehicles_[type];
    double surcharge = misfits * vehicle.shift;
    for (int dimension = 0; dimension < dimensions_; ++dimension) {
        surcharge +=
            std::max(0.0, load[dimension] - vehicle.capacity[dimension]) * vehicle.timePerUnit[dimension];
    }
    return surcharge;
}

void Timetable::weigh(int route, Walk& walk) const {
    const int type = plan_.typeOf(route);
    walk.calls.resize(plan_.totals(route).stops + 2);
    walk.load = {};
    walk.misfits = 0;
    int node = plan_.head(route);
    for (Call& call : walk.calls) {
        call.node = std::exchange(node, plan_[node].next);
        if (plan_.isStop(call.node)) {
            std::ranges::transform(walk.load, demands_[call.node], walk.load.begin(), std::plus());
            walk.misfits += serves(type, call.node) ? 0 : 1;
        }
    }
    walk.surcharge = surchargeFor(type, walk.load, walk.misfits);
}

Timetable::Lateness Timetable::forward(int route, Walk& walk, bool rated, bool lenient) {
    passages_.resize(std::max(passages_.size(), walk.calls.size()));
    walk.calls[0].leaves = vehicles_[plan_.typeOf(route)].departure;
    walk.ending = plan_.totals(route);
    return profile_ == nullptr ? forwardWithoutDelays(route, walk, lenient)
                               : forwardUnderDelays(route, walk, rated, lenient);
}

Timetable::Lateness Timetable::forwardWithoutDelays(int route, Walk& walk, bool lenient) {
    Lateness lateness;
    const double departure = vehicles_[plan_.typeOf(route)].departure;
    double now = departure;
    double warp = 0;
    const std::size_t last = walk.calls.size() - 1;
    for (std::size_t i = 1; i < last; ++i) {
        Call& call = walk.calls[i];
        const double leg = plan_[walk.calls[i - 1].node].time;
        const double open = windows_[call.node].open;
        double close = windows_[call.node].close - risk_.goal().margin + model::timeTolerance;
        if (lenient && now + leg > close && !plan_.isRequired(call.node)) {
            lateness.lostReward += plan_.reward(call.node);
            close = neverCloses;
        }
        warp += std::max(0.0, now + leg - close);
        now = std::max(std::min(now + leg, close), open) + plan_.service(call.node);
        call.leaves = now;
        call.warpSoFar = warp;
        passages_[i] = {
            leg, {std::min(open, close), close}, plan_.service(call.node) + std::max(0.0, open - close)};
    }
    passages_[last].leg = plan_[walk.calls[last - 1].node].time;
    walk.calls[last].leaves = now + passages_[last].leg;
    walk.duration = walk.ending.duration = walk.calls[last].leaves - departure;
    walk.paddedTime = walk.duration + risk_.goal().margin;
    lateness.worst = warp > 0 ? undrivable : 0;
    return lateness;
}

void Timetable::backward(Walk& walk) const {
    const std::size_t last = walk.calls.size() - 1;
    Call& end = walk.calls[last];
    const double arrival = end.leaves + end.spread;
    const double deadline = risk_.deadlineOf(walk.ending) + model::timeTolerance;
    // An unused vehicle's direct leg says nothing of the buffer that a route would need.
    end.latest =
        last == 1 ? walk.calls[0].leaves + deadline - estimate_.margin : arrival + deadline - walk.paddedTime;
    end.warpAhead = 0;
    walk.warp = last == 1 ? 0 : walk.calls[last - 1].warpSoFar + std::max(0.0, arrival - end.latest);
    for (std::size_t i = last - 1; i > 0; --i) {
        const Call& next = walk.calls[i + 1];
        const Window& window = passages_[i].window;
        const double latest = next.latest - passages_[i + 1].leg - passages_[i].stay;
        walk.calls[i].latest = std::clamp(latest, window.open, window.close);
        walk.calls[i].warpAhead = next.warpAhead + std::max(0.0, window.open - latest);
    }
}

Rating Timetable::ratingOf(int route, Walk& walk, const Lateness& lateness) const {
    const std::optional<Underway>& underway = vehicles_[plan_.typeOf(route)].type->underway;
    walk.ending.reward =
        plan_.totals(route).reward - lateness.lostReward + (underway ? underway->servedReward : 0);
    Rating rating = risk_.rate(walk.ending);
    const double slack = risk_.deadlineOf(walk.ending) - walk.duration + model::timeTolerance;
    const bool isDrivable = walk.surcharge == 0 && slack >= risk_.goal().margin;
    rating.risk = isDrivable ? std::min(std::max(rating.risk, lateness.worst), undrivable) : undrivable;
    return rating;
}

void Timetable::addCredit(int route, const Walk& walk, Rating& rating) const {
    const int type = plan_.typeOf(route);
    const VehicleType& vehicle = *vehicles_[type].type;
    int kept = 0;
    int last = 0;
    bool keepsOrder = true;
    for (const Call& call : std::span(walk.calls).subspan(1, walk.calls.size() - 2)) {
        if (const Planned& planned = planned_[call.node]; planned.type == type) {
            ++kept;
            keepsOrder = keepsOrder && planned.position >= std::exchange(last, planned.position);
        }
    }
    double credit = model::changesAvoided(*vehicle.underway, kept, keepsOrder);
    if (plan_.totals(route).stops == 0) {
        const double late = model::drivesHome(vehicle) ? risk_.lateOnOneLeg(plan_.totals(route)) : 0;
        credit += vehicle.underway->servedReward * (1 - late);
        rating.risk = model::takesStops(vehicle) ? risk_.budgetShare(late) : 0;
    }
    rating.expected += credit;
    rating.relaxed += credit;
}

Timetable::Entry& Timetable::update(int route, bool rated) {
    Entry& entry = entries_[route];
    Walk& walk = entry.walk;
    const RouteTotals& totals = plan_.totals(route);
    const bool isCurrent = entry.isWalked && walk.ending.hash == totals.hash;
    if (isCurrent && (entry.isRated || !rated)) {
        return entry;
    }
    if (!isCurrent || profile_ != nullptr) {
        weigh(route, walk);
        entry.lateness = forward(route, walk, rated, false);
        backward(walk);
    }
    entry.isWalked = true;
    entry.isRated = rated;
    if (rated && totals.stops == 0) {
        entry.rating = risk_.rate(totals);
    } else if (rated) {
        Rating& rating = entry.rating = ratingOf(route, walk, entry.lateness);
        // Time spent waiting is not charged for: another stop may fill it.
        rating.paddedTime = risk_.paddedTime(totals);
        rating.overrun = walk.warp + walk.surcharge;
        if (entry.lateness.worst > 0 && risk_.goal().mayPassClosedStops) {
            Walk driven = walk;
            const Rating asDriven = ratingOf(route, driven, forward(route, driven, true, true));
            rating.expected = asDriven.expected;
            rating.risk = asDriven.risk;
        }
    }
    if (rated && hasPlannedStops()) {
        addCredit(route, walk, entry.rating);
    }
    return entry;
}

double Timetable::overrunWithout(int route, int position) {
    const Walk& whole = walk(route);
    if (whole.calls.size() == 3) {
        return 0;
    }
    const Call& before = whole.calls[position - 1];
    const Call& after = whole.calls[position + 1];
    const int stop = whole.calls[position].node;
    const double time = plan_.time(before.node, after.node);
    const double legs = plan_[after.node].site == nowhere_ ? 0 : 1;
    const double own = estimate_.spreadRate * time + estimate_.spreadPerLeg * legs;
    const double arrival = before.leaves + estimate_.meanRate * time + estimate_.meanPerLeg * legs +
                           std::sqrt(before.spread * (before.spread + estimate_.overlap * own) + own * own);
    Load load{};
    std::ranges::transform(whole.load, demands_[stop], load.begin(), std::minus());
    const int type = plan_.typeOf(route);
    return before.warpSoFar + std::max(0.0, arrival - after.latest) + after.warpAhead +
           surchargeFor(type, load, whole.misfits - (serves(type, stop) ? 0 : 1));
}

}  // namespace leeway::search
