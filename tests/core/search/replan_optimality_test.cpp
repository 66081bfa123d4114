#include <leeway/internal/replanning.h>

#include "core/model/random.h"
#include "tests/core/search/evaluator.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <algorithm>
#include <numeric>

namespace leeway::test {

/// A day that is under way, as the library is told of it, and as the test works out its rest by hand.
struct Midday {
    Instance day;
    Settings settings;
    Progress progress;
    /// A type for each vehicle; served stops are excluded.
    Instance rest;
    std::vector<double> earned;
    std::vector<char> isOut;
    std::vector<std::vector<int>> planned;
};

/// Scores plans for the rest of a day by its rules, without the library's checker.
class MiddayJudge {
public:
    /// `leniency` moves p and the service level, so that the grid's error decides nothing.
    MiddayJudge(const Midday& midday, double leniency)
        : midday_(midday), settings_(midday.settings), evaluator_(midday.rest, settings_, 160) {
        settings_.p *= 1 + leniency;
        settings_.serviceLevel -= leniency / 4;
    }

    [[nodiscard]] double lateGoingHome(int vehicle) {
        const auto score = evaluator_.end(evaluator_.begin(vehicle));
        return midday_.isOut[vehicle] == 0 ? 0 : 1 - score.value_or(Evaluator::Score{0, 0}).onTime;
    }

    /// Of the vehicles that are not sent home; unset if it breaks a limit.
    std::optional<double> worth(const std::vector<std::vector<int>>& visits) {
        double sum = 0;
        double onTime = 1;
        for (int vehicle = 0; vehicle < std::ssize(visits); ++vehicle) {
            if (lateGoingHome(vehicle) >= midday_.settings.p) {
                sum += visits[vehicle].empty() ? 0 : NAN;
                continue;
            }
            const auto score = scoreOf(vehicle, visits[vehicle]);
            onTime *= score ? score->onTime : 0;
            sum += score ? score->expectedReward : 0;
        }
        return 1 - onTime < settings_.p && !std::isnan(sum) ? std::optional(sum) : std::nullopt;
    }

    /// Tries every way to put the stops from `stop` on into the routes, or to leave them out.
    std::optional<double> best(std::vector<std::vector<int>>& visits, int stop = 1) {
        if (stop == std::ssize(midday_.rest.stops)) {
            return worth(visits);
        }
        std::optional<double> most = best(visits, stop + 1);
        for (std::vector<int>& route : visits) {
            for (std::ptrdiff_t place = 0; place <= std::ssize(route) && !midday_.rest.stops[stop].excluded;
                 ++place) {
                route.insert(route.begin() + place, stop);
                most = std::max(most, best(visits, stop + 1));
                route.erase(route.begin() + place);
            }
        }
        return most;
    }

private:
    /// Its expected reward has what is at stake, less the costs of its changes.
    std::optional<Evaluator::Score> scoreOf(int vehicle, const std::vector<int>& visits) {
        const auto [entry, isNew] = scores_.try_emplace({vehicle, visits});
        if (!isNew) {
            return entry->second;
        }
        std::optional<Evaluator::Journey> journey = evaluator_.begin(vehicle);
        for (const int stop : visits) {
            journey = journey ? evaluator_.serve(*journey, stop) : std::nullopt;
        }
        std::optional<Evaluator::Score> score = journey ? evaluator_.end(*journey) : std::nullopt;
        if (visits.empty() && midday_.isOut[vehicle] == 0) {
            score = Evaluator::Score();
        }
        if (score) {
            std::vector<int> before = midday_.planned[vehicle];
            std::vector<int> after = visits;
            const auto left =
                std::erase_if(before, [&](int stop) { return std::ranges::count(visits, stop) == 0; });
            std::erase_if(after, [&](int stop) { return std::ranges::count(before, stop) == 0; });
            score->expectedReward +=
                midday_.earned[vehicle] * score->onTime -
                *midday_.progress.changeCost * (static_cast<double>(left) + (before == after ? 0 : 0.1));
        }
        return entry->second = score;
    }

    const Midday& midday_;
    Settings settings_;
    Evaluator evaluator_;
    std::map<std::pair<int, std::vector<int>>, std::optional<Evaluator::Score>> scores_;
};

class ReplanOptimalityTest : public QObject {
    Q_OBJECT

    static constexpr int stopsLeft = 5;

    static Instance smallDay(model::Random& random, int vehicles) {
        Instance day = randomInstance(random.engine()(), stopsLeft + vehicles, vehicles, 240);
        day.stops.pop_back();
        day.end = 0;
        day.capacity = {random.between(10, 30)};
        const bool withWindows = random.chance(0.5);
        for (Stop& stop : std::span(day.stops).subspan(1)) {
            stop.service = random.between(0, 10);
            stop.demand = {random.between(1, 8)};
            if (withWindows && random.chance(0.6)) {
                stop.open = random.between(0, 140);
                stop.close = *stop.open + random.between(30, 90);
            }
        }
        return day;
    }

    /// Stop 1 + v is the one that vehicle v may have served.
    static Midday randomMidday(std::uint64_t seed) {
        model::Random random(seed);
        const int vehicles = 2 + random.below(2);
        Midday midday{.day = smallDay(random, vehicles)};
        midday.settings = {.p = random.between(0.05, 0.4),
                           .iterations = 2500,
                           .seed = seed,
                           .threads = 1,
                           .serviceLevel = 0.8};
        midday.settings.delay =
            random.chance(0.2) ? noDelays() : delays(Family::Weibull, 1.2, 0.25, DelayMode::Proportional);
        midday.progress.now = random.between(40, 90);
        midday.progress.changeCost = random.chance(0.2) ? 0 : random.between(0, 40);
        midday.progress.keepVehicles = random.chance(0.3);
        midday.rest = midday.day;
        midday.planned.resize(vehicles);
        for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
            const VehicleName name{"1", vehicle + 1};
            Stop& last = midday.day.stops[1 + vehicle];
            VehicleType type{std::to_string(vehicle), 1, 0, 0, *midday.progress.now, 240,
                             midday.day.capacity};
            midday.isOut.push_back(static_cast<char>(random.chance(0.85)));
            midday.earned.push_back(0);
            last.excluded = midday.isOut.back() == 0;
            if (!last.excluded) {
                last.reward *= 1 + 9 * random.below(2);
                const double left = random.between(30, random.chance(0.3) ? 220 : 130);
                midday.progress.served.push_back({name, last.id, left});
                midday.earned.back() = left - last.service <= last.close.value_or(left) ? last.reward : 0;
                type.start = 1 + vehicle;
                type.shiftStart = std::max(left, type.shiftStart);
                type.capacity[0] -= last.demand[0];
            }
            midday.rest.stops[1 + vehicle].excluded = true;
            midday.rest.fleet.push_back(type);
            midday.progress.planned.push_back({name, {last.id}});
        }
        for (int stop = 1 + vehicles; stop < std::ssize(midday.day.stops); ++stop) {
            if (const int vehicle = random.below(vehicles + 1); vehicle < vehicles) {
                midday.planned[vehicle].push_back(stop);
                midday.progress.planned[vehicle].stops.push_back(midday.day.stops[stop].id);
                midday.rest.stops[stop].vehicle = midday.progress.keepVehicles ? std::to_string(vehicle) : "";
            }
        }
        return midday;
    }

private slots:
    void aReplanIsTheBestThatEnumerationFinds() {
        const int problems = 30 * std::max(1, qEnvironmentVariableIntValue("LEEWAY_TEST_EFFORT"));
        int compared = 0;
        int sentHome = 0;
        for (int seed = 1; seed <= problems; ++seed) {
            const Midday midday = randomMidday(seed);
            const QByteArray which = "problem " + QByteArray::number(seed);
            const Instance rest = restOfDay(midday.day, midday.settings, midday.progress);
            MiddayJudge strict(midday, -0.08);
            MiddayJudge lenient(midday, 0.08);
            bool isClear = true;
            for (int vehicle = 0; vehicle < std::ssize(rest.fleet); ++vehicle) {
                const double late = strict.lateGoingHome(vehicle) / midday.settings.p;
                const bool isSent = rest.fleet[vehicle].underway->state == Underway::State::SentHome;
                isClear = isClear && std::abs(late - 1) > 0.08;
                QVERIFY2(!isClear || isSent == (late >= 1), which);
                sentHome += isSent ? 1 : 0;
            }
            LEEWAY_NEAR(model::servedReward(rest),
                        std::accumulate(midday.earned.begin(), midday.earned.end(), 0.0), 1e-9);
            std::vector<std::vector<int>> visits(rest.fleet.size());
            const std::optional<double> best = strict.best(visits);
            if (!isClear || !best) {
                continue;
            }
            for (const Route& route : solve(rest, midday.settings).plan.routes) {
                visits[route.vehicleType].assign(route.stops.begin() + 1, route.stops.end() - 1);
            }
            const std::optional<double> found = lenient.worth(visits);
            QVERIFY2(found, which);
            QVERIFY2(*found >= *best - 0.3,
                     which + ": " + QByteArray::number(*found) + " < " + QByteArray::number(*best));
            ++compared;
        }
        QVERIFY(compared > problems * 3 / 4);
        QVERIFY(sentHome > 0);
    }
};

LEEWAY_TEST(ReplanOptimalityTest);

}  // namespace leeway::test

#include "replan_optimality_test.moc"
