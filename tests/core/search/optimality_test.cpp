#include <leeway/study.h>

#include "core/model/random.h"
#include "core/model/travel_times.h"
#include "tests/core/search/enumeration.h"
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

    static void compareWithEnumeration(int problems, int mostStops, bool withDelays) {
        problems *= qMax(1, qEnvironmentVariableIntValue("LEEWAY_TEST_EFFORT"));
        int unmet = 0;
        QStringList misses;
        for (int seed = 0; seed < problems; ++seed) {
            model::Random random(2 * seed + (withDelays ? 1 : 0));
            const Instance instance = mixedInstance(random, mostStops);
            const Settings settings{.p = std::array{0.01, 0.1, 0.4}[random.below(3)],
                                    .epsilon = random.chance(0.3) ? 10.0 : 0,
                                    .gamma = random.chance(0.2) ? std::optional(15.0) : std::nullopt,
                                    .delay = withDelays ? mixedDelays(random) : noDelays(),
                                    .iterations = 6000,
                                    .threads = 1 + seed % 2};
            const std::optional<double> best = bestByEnumeration(instance, settings);
            const Solution solution = solve(instance, settings);
            const bool agrees =
                best ? !solution.unmet && std::abs(solution.plan.expectedReward - *best) <= 1e-4 * *best
                     : solution.unmet.has_value();
            if (!agrees) {
                misses << QString("seed %1: %2 for %3")
                              .arg(seed)
                              .arg(solution.plan.expectedReward)
                              .arg(best.value_or(-1));
            }
            unmet += best ? 0 : 1;
        }
        QVERIFY2(misses.empty(), qPrintable(misses.join("; ")));
        QVERIFY(unmet > 0 && unmet < problems / 2);
    }

private slots:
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
};

LEEWAY_TEST(OptimalityTest);

}  // namespace leeway::test

#include "optimality_test.moc"
