#include "tests/support/replay.h"

#include <leeway/internal/plan_changes.h>
#include <leeway/internal/replanning.h>
#include <leeway/internal/roster.h>

#include "core/model/budget.h"
#include "core/model/normal.h"
#include "core/model/random.h"
#include "core/model/travel_times.h"

#include <algorithm>
#include <cmath>

namespace leeway::test {
namespace {

class DrivenDay {
public:
    /// Days of one seed are the same up to `now`, and those of one afternoon after it too.
    DrivenDay(const Instance& day, const Settings& settings, double now, std::uint64_t seed)
        : day_(day), settings_(settings), times_(day), now_(now), seed_(seed) {}

    void setAfternoon(int afternoon) { afternoon_ = afternoon; }

    /// A leg takes as long whichever plan drives it.
    [[nodiscard]] double travel(int from, int to, double departure) const {
        const std::uint64_t stream = model::streamSeed(seed_, departure < now_ ? 0 : 1 + afternoon_);
        const std::uint64_t bits = model::streamSeed(stream, from * day_.stops.size() + to);
        const double score = model::normalScore((static_cast<double>(bits >> 12U) + 0.5) * 0x1p-52);
        return times_(from, to) * (1 + std::exp(law().first + law().second * score));
    }

    [[nodiscard]] double meanTravel(int from, int to) const {
        return times_(from, to) * (1 + std::exp(law().first + law().second * law().second / 2));
    }

    [[nodiscard]] double leaving(int stop, double arrival) const {
        return std::max(arrival, day_.stops[stop].open.value_or(0)) + day_.stops[stop].service;
    }

    /// What a vehicle earns that sets out at `time`; unset if it ends late.
    [[nodiscard]] std::optional<double> drive(const VehicleType& type, double time,
                                              const std::vector<int>& visits) const {
        double reward = 0;
        int at = type.start;
        for (const int stop : visits) {
            time += travel(std::exchange(at, stop), stop, time);
            const Stop& place = day_.stops[stop];
            reward += !place.close || time <= *place.close + settings_.epsilon ? place.reward : 0;
            time = leaving(stop, time);
        }
        time += type.end ? travel(at, *type.end, time) : 0;
        return !visits.empty() && time > type.shiftEnd + settings_.epsilon ? std::nullopt
                                                                           : std::optional(reward);
    }

    /// Adds the vehicle's rows to the progress, and returns the stops that it keeps.
    std::vector<int> report(const VehicleName& name, const VehicleType& type, const std::vector<int>& visits,
                            Progress& progress) const {
        std::vector<int> kept;
        double time = type.shiftStart;
        int at = type.start;
        for (std::size_t i = 0; i < visits.size() && time < now_; ++i) {
            const int stop = kept.emplace_back(visits[i]);
            const double arrival = time + travel(at, stop, time);
            const double believed = arrival <= now_ ? arrival : std::max(now_, time + meanTravel(at, stop));
            progress.served.push_back({name, day_.stops[stop].id, leaving(stop, believed)});
            time = leaving(stop, arrival);
            at = stop;
        }
        if (!kept.empty() && time < now_ && type.end) {
            progress.served.push_back({name, day_.stops[*type.end].id, now_});
        }
        return kept;
    }

private:
    [[nodiscard]] const DelayLaw& law() const { return *settings_.delay.law; }

    const Instance& day_;
    const Settings& settings_;
    model::TravelTimes times_;
    double now_;
    std::uint64_t seed_;
    int afternoon_ = 0;
};

/// The mean over many afternoons. `starts` says when each vehicle sets out.
DayOutcome outcomeOf(DrivenDay driven, const std::vector<VehicleType>& vehicles,
                     const std::vector<double>& starts, const model::Itineraries& visits) {
    constexpr int afternoons = 200;
    DayOutcome outcome;
    for (int afternoon = 0; afternoon < afternoons; ++afternoon) {
        driven.setAfternoon(afternoon);
        bool isLate = false;
        for (std::size_t vehicle = 0; vehicle < visits.size(); ++vehicle) {
            const std::optional<double> earned =
                driven.drive(vehicles[vehicle], starts[vehicle], visits[vehicle]);
            outcome.reward += earned.value_or(0) / afternoons;
            isLate = isLate || !earned;
        }
        outcome.lateShare += isLate ? 1.0 / afternoons : 0;
    }
    return outcome;
}

}  // namespace

ReplayedDay replay(const Instance& day, const Settings& settings, const Plan& morning, double now,
                   std::uint64_t seed, double holdUp) {
    const DrivenDay driven(day, settings, now, seed);
    const model::Roster roster(day);
    std::vector<VehicleType> vehicles;
    std::vector<double> starts;
    for (const VehicleType& type : vehicleTypes(day)) {
        vehicles.insert(vehicles.end(), type.count, type);
        starts.insert(starts.end(), type.count, type.shiftStart);
    }
    starts.front() = vehicles.front().shiftStart += holdUp;
    model::Itineraries visits = roster.itineraries(morning);
    ReplayedDay result{outcomeOf(driven, vehicles, starts, visits)};
    Progress progress{.now = now};
    progress.planned = model::namedRoutes(day, morning);
    for (int vehicle = 0; vehicle < roster.size(); ++vehicle) {
        visits[vehicle] = driven.report(roster.nameOf(vehicle), vehicles[vehicle], visits[vehicle], progress);
        starts[vehicle] = visits[vehicle].empty() ? std::max(now, starts[vehicle]) : starts[vehicle];
    }

    const model::Budget clock(std::nullopt, std::nullopt);
    const Instance rest = restOfDay(day, settings, progress);
    const Solution solution = solve(rest, settings);
    result.seconds = clock.elapsed();
    const Plan& replan = solution.unmet ? solution.unmet->nearest : solution.plan;
    result.changes = static_cast<int>(model::comparePlans(rest, model::plannedRest(rest), replan).size());

    const model::Itineraries more = model::Roster(rest).itineraries(replan);
    for (int vehicle = 0; vehicle < roster.size(); ++vehicle) {
        std::ranges::copy(more[vehicle], std::back_inserter(visits[vehicle]));
    }
    result.replanned = outcomeOf(driven, vehicles, starts, visits);
    return result;
}

}  // namespace leeway::test
