#include <leeway/error.h>
#include <leeway/schedule.h>
#include <leeway/study.h>

#include "core/model/random.h"
#include "core/model/travel_times.h"
#include "tests/core/search/enumeration.h"
#include "tests/core/search/evaluator.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <limits>

namespace leeway::test {

class OptimalityTest : public QObject {
    Q_OBJECT

    /// Times that are asymmetric, break the triangle inequality and close some legs.
    static void giveMatrix(Instance& instance, model::Random& random) {
        const model::TravelTimes times(instance);
        const auto size = static_cast<int>(instance.stops.size());
        const double closed = random.between(0, 0.6);
        std::vector<double> matrix;
        matrix.reserve(instance.stops.size() * instance.stops.size());
        for (int cell = 0; cell < size * size; ++cell) {
            matrix.push_back(random.chance(closed)
                                 ? std::numeric_limits<double>::infinity()
                                 : times(cell / size, cell % size) * random.between(0.3, 1.8));
        }
        instance.metric = Metric::Matrix;
        instance.matrix = std::make_shared<std::vector<double>>(std::move(matrix));
    }

    static Instance mixedInstance(model::Random& random, int mostStops) {
        Instance instance = randomInstance(random.engine()(), mostStops - random.below(4),
                                           1 + random.below(3), random.between(60, 200));
        const bool withService = random.chance(0.5);
        const double required = random.chance(0.4) ? 0.3 : 0;
        for (int index = 1; index < instance.end; ++index) {
            Stop& stop = instance.stops[index];
            stop.reward = random.chance(0.1) ? 0 : stop.reward * random.between(0.5, 1);
            stop.service = withService ? random.between(0, 12) : 0;
            stop.required = random.chance(required);
            stop.excluded = !stop.required && random.chance(0.05);
        }
        if (const int ending = random.below(3); ending > 0) {
            instance.stops.pop_back();
            instance.end = ending == 1 ? std::optional(0) : std::nullopt;
        }
        if (const int metric = random.below(5); metric < 2) {
            giveMatrix(instance, random);
        } else if (metric == 2) {
            for (Stop& stop : instance.stops) {
                stop.position = {std::remainder(179.7 + stop.position.x / 100, 360),
                                 20 + stop.position.y / 100};
            }
            instance.coordinates = Coordinates::LatLon;
            instance.metric = Metric::GreatCircle;
            instance.speed = 65;
        }
        return instance;
    }

    /// Windows, two load dimensions, skills and up to three types of vehicle, each in some of the problems.
    static Instance mixedDay(model::Random& random, int mostStops) {
        Instance instance = mixedInstance(random, mostStops);
        const int size = static_cast<int>(instance.stops.size()) - (instance.end.value_or(0) > 0 ? 1 : 0);
        instance.departure = random.chance(0.5) ? 480 : 0;
        const bool withLoads = random.chance(0.5);
        const auto capacity = [&] {
            return withLoads ? std::vector{random.between(5, 25), random.between(5, 25)}
                             : std::vector<double>();
        };
        instance.capacity = capacity();
        const int types = random.below(4);
        for (int type = 0; type < types; ++type) {
            const double start = instance.departure + random.between(0, 40);
            instance.fleet.push_back({std::to_string(type), 1 + random.below(2), random.below(2),
                                      random.chance(0.3) ? std::nullopt : instance.end, start,
                                      start + random.between(0.6, 1.2) * instance.deadline, capacity(),
                                      std::vector<std::string>(random.below(2), "crane")});
        }
        const double windows = std::array{0.0, 0.5, 0.9, 0.9}[random.below(4)];
        for (int index = 1; index < size; ++index) {
            Stop& stop = instance.stops[index];
            if (instance.isDepot(index)) {
                stop = {.id = stop.id, .position = stop.position};
                continue;
            }
            if (random.chance(windows)) {
                const double open = instance.departure + random.between(0, 0.7) * instance.deadline;
                stop.open = random.chance(0.8) ? std::optional(open) : std::nullopt;
                stop.close = random.chance(0.9) ? std::optional(open + random.between(0, 70)) : std::nullopt;
            }
            stop.demand = {random.between(0, 9), random.between(0, 6)};
            stop.required = stop.required && random.chance(0.6);
            if (types > 0) {
                stop.skills.assign(random.chance(0.15) ? 1 : 0, "crane");
                stop.vehicle = random.chance(0.1) ? std::to_string(random.below(types)) : "";
            }
        }
        if (types > 0 && instance.end.value_or(0) > 0 && !instance.isDepot(*instance.end)) {
            instance.stops.back().excluded = true;
        }
        return instance;
    }

    /// A coarse grid settles most problems; the others are enumerated again on a fine one.
    static QString disagreement(const Instance& instance, const Settings& settings,
                                const Solution& solution) {
        QString miss;
        for (const int cells : {96, 512, 2048}) {
            const std::optional<double> best = bestByEnumeration(instance, settings, cells);
            const auto own = Evaluator(instance, settings, cells).score(solution.plan);
            if (best ? !solution.unmet && own && own->expectedReward >= *best * (1 - 1e-4)
                     : solution.unmet.has_value()) {
                return {};
            }
            miss = QString("%1 for %2").arg(own ? own->expectedReward : -1).arg(best.value_or(-1));
        }
        return miss;
    }

    static QString misreport(const Instance& instance, const Settings& settings, const Plan& plan) {
        double found = -1;
        for (const int cells : {512, 2048, 8192}) {
            const auto own = Evaluator(instance, settings, cells).score(plan);
            found = own ? own->expectedReward : -1;
            if (std::abs(found - plan.expectedReward) <= 1e-4 * plan.reward) {
                return {};
            }
        }
        return QString("reported %1 for %2").arg(plan.expectedReward).arg(found);
    }

    static DelayModel mixedDelays(model::Random& random) {
        const std::array models{delays(Family::Weibull, 1.5, 0.1, DelayMode::Proportional),
                                delays(Family::Weibull, 5, 5, DelayMode::PerLeg),
                                delays(Family::Lognormal, -3, 1.4, DelayMode::Proportional),
                                delays(Family::Gamma, 0.3, 10, DelayMode::PerLeg),
                                delays(Family::Gamma, 0.3, 0.4, DelayMode::Proportional)};
        DelayModel model = models[random.below(models.size())];
        model.law->zeroShare = random.chance(0.2) ? 0.4 : 0;
        return model;
    }

    static void compareWithEnumeration(int problems, int mostStops, bool withDelays, bool isDay = false) {
        problems *= qMax(1, qEnvironmentVariableIntValue("LEEWAY_TEST_EFFORT"));
        int unmet = 0;
        QStringList misses;
        for (int seed = 0; seed < problems; ++seed) {
            model::Random random(2 * seed + (withDelays ? 1 : 0));
            const Instance instance = isDay ? mixedDay(random, mostStops) : mixedInstance(random, mostStops);
            const Settings settings{.p = std::array{0.01, 0.1, 0.4}[random.below(3)],
                                    .epsilon = random.chance(0.3) ? 10.0 : 0,
                                    .gamma = random.chance(0.2) ? std::optional(15.0) : std::nullopt,
                                    .delay = withDelays ? mixedDelays(random) : noDelays(),
                                    .iterations = 6000,
                                    .threads = 1 + seed % 2,
                                    .serviceLevel = std::array{0.9, 0.0, 0.6, 0.9, 0.99}[seed % 5]};
            const Solution solution = solve(instance, settings);
            const QString miss = disagreement(instance, settings, solution) +
                                 (solution.unmet ? "" : misreport(instance, settings, solution.plan));
            if (!miss.isEmpty()) {
                misses << QString("seed %1: %2").arg(seed).arg(miss);
            }
            unmet += solution.unmet ? 1 : 0;
        }
        QVERIFY2(misses.empty(), qPrintable(misses.join("; ")));
        QVERIFY(unmet > 0 && unmet < problems / 2);
    }

    static void addLocks(Instance& instance, model::Random& random) {
        const std::vector<VehicleType> types = vehicleTypes(instance);
        for (int draws = 1 + random.below(3); draws > 0; --draws) {
            const int index = random.below(static_cast<int>(instance.stops.size()));
            const VehicleType& type = types[random.below(static_cast<int>(types.size()))];
            const VehicleName vehicle{type.id, 1 + random.below(type.count)};
            Stop& stop = instance.stops[index];
            const auto holds = [&](const Lock& lock) { return std::ranges::count(lock.stops, stop.id) > 0; };
            if (instance.isDepot(index) || stop.excluded || std::ranges::any_of(instance.locks, holds)) {
                continue;
            }
            if (std::ranges::count(instance.locks, vehicle, &Lock::vehicle) == 0) {
                instance.locks.push_back({vehicle, {}, random.chance(0.3)});
            }
            std::ranges::find(instance.locks, vehicle, &Lock::vehicle)->stops.push_back(stop.id);
        }
    }

    static bool keepsLocks(const Instance& instance, const Plan& plan) {
        const std::vector<VehicleType> types = vehicleTypes(instance);
        const std::vector<Schedule> planned = schedules(instance, plan);
        return std::ranges::all_of(instance.locks, [&](const Lock& lock) {
            std::vector<std::string> ids;
            for (std::size_t route = 0; route < planned.size(); ++route) {
                const VehicleName name{types[plan.routes[route].vehicleType].id,
                                       planned[route].vehicleNumber};
                for (const int stop : plan.routes[route].stops) {
                    if (name == lock.vehicle && !instance.isDepot(stop)) {
                        ids.push_back(instance.stops[stop].id);
                    }
                }
            }
            const auto isServed = [&](const std::string& id) { return std::ranges::count(ids, id) > 0; };
            return lock.wholeRoute ? ids == lock.stops : std::ranges::all_of(lock.stops, isServed);
        });
    }

    /// Blank if the solution is the best that keeps the locks; or where none is valid, keeps them and says
    /// so.
    static QString faultUnderLocks(const Instance& instance, const Settings& settings, int& broken) {
        Instance strict = instance;
        for (Stop& stop : strict.stops) {
            for (const Lock& lock : instance.locks) {
                stop.required = stop.required || std::ranges::count(lock.stops, stop.id) > 0;
            }
        }
        Solution solution;
        try {
            solution = solve(instance, settings);
        } catch (const InputError& error) {
            const bool isClosed = QString(error.what()).endsWith("which is closed");
            return isClosed && !bestUnderLocks(strict, settings, 512) ? "" : error.what();
        }
        const Plan& plan = solution.unmet ? solution.unmet->nearest : solution.plan;
        if (!keepsLocks(instance, plan)) {
            return "a lock is not kept";
        }
        const bool isValid = !solution.unmet && violations(strict, settings, plan).empty();
        broken += isValid ? 0 : 1;
        QString miss;
        for (const int cells : {96, 512, 2048}) {
            const std::optional<double> best = bestUnderLocks(strict, settings, cells);
            const auto own = Evaluator(strict, settings, cells).score(plan);
            if (best ? isValid && own && own->expectedReward >= *best * (1 - 1e-4) : !isValid) {
                return isValid || solution.unmet || !violations(instance, settings, plan).empty()
                           ? ""
                           : "not flagged";
            }
            miss = QString("%1 for %2").arg(own ? own->expectedReward : -1).arg(best.value_or(-1));
        }
        return miss;
    }

private slots:
    void locksMatchEnumeration() {
        const int problems = 100 * qMax(1, qEnvironmentVariableIntValue("LEEWAY_TEST_EFFORT"));
        int broken = 0;
        QStringList faults;
        for (int seed = 0; seed < problems; ++seed) {
            model::Random random(seed);
            Instance instance = seed % 2 == 0 ? mixedDay(random, 6) : mixedInstance(random, 6);
            addLocks(instance, random);
            const Settings settings{.p = std::array{0.01, 0.1, 0.4}[random.below(3)],
                                    .gamma = random.chance(0.2) ? std::optional(15.0) : std::nullopt,
                                    .delay = random.chance(0.7) ? mixedDelays(random) : noDelays(),
                                    .iterations = 6000,
                                    .threads = 1};
            if (const QString fault = faultUnderLocks(instance, settings, broken); !fault.isEmpty()) {
                faults << QString("seed %1: %2").arg(seed).arg(fault);
            }
        }
        QVERIFY2(faults.empty(), qPrintable(faults.join("; ")));
        QVERIFY2(broken > problems / 10 && broken < problems * 2 / 3, qPrintable(QString::number(broken)));
    }

    /// The two richer stops fit only without delays.
    void aVehicleStaysHomeThoughTheDirectLegIsClosed() {
        constexpr double closed = std::numeric_limits<double>::infinity();
        Instance instance = randomInstance(1, 3, 3, 100);
        std::vector<double> matrix(25, closed);
        for (int stop = 1; stop <= 3; ++stop) {
            instance.stops[stop].reward = 10 * stop;
            matrix[stop] = 40 + stop * 0.25;
            matrix[5 * stop + 4] = stop == 1 ? 10 : 55;
        }
        instance.metric = Metric::Matrix;
        instance.matrix = std::make_shared<std::vector<double>>(std::move(matrix));
        const Solution solution = solve(instance, {.p = 0.01, .iterations = 2000});
        QCOMPARE(solution.plan.paths(), (std::vector<Path>{{0, 1, 4}}));
    }

    void matchesEnumerationWithoutDelays() { compareWithEnumeration(200, 8, false); }
    void matchesEnumerationUnderDelays() { compareWithEnumeration(150, 8, true); }
    void daysMatchEnumerationWithoutDelays() { compareWithEnumeration(200, 7, false, true); }
    void daysMatchEnumerationUnderDelays() { compareWithEnumeration(200, 7, true, true); }
};

LEEWAY_TEST(OptimalityTest);

}  // namespace leeway::test

#include "optimality_test.moc"
