#include "core/search/route_pool.h"
#include "core/search/search_space.h"
#include "core/search/splice.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <bit>
#include <numeric>
#include <set>

namespace leeway::test {

class RecombinationTest : public QObject {
    Q_OBJECT

    static constexpr int stopCount = 12;

    static std::vector<int> someStops(model::Random& random, int count) {
        std::vector<int> stops(stopCount);
        std::iota(stops.begin(), stops.end(), 1);
        random.shuffle(stops);
        stops.resize(count);
        return stops;
    }

    static bool servesNoStopTwice(const search::Tours& tours) {
        std::set<int> seen;
        return std::ranges::all_of(tours, [&](const search::Tour& tour) {
            return std::ranges::all_of(tour.stops, [&](int stop) { return seen.insert(stop).second; });
        });
    }

    /// For two vehicles of type 0 and one of type 1.
    static double bestOfAllSubsets(const std::vector<search::SoundRoute>& routes) {
        double best = 0;
        for (unsigned subset = 0; subset < 1U << routes.size(); ++subset) {
            if (std::popcount(subset) > 3) {
                continue;
            }
            search::Tours tours;
            double worth = 0;
            for (std::size_t route = 0; route < routes.size(); ++route) {
                if ((subset >> route & 1U) != 0) {
                    tours.push_back(routes[route].tour);
                    worth += routes[route].worth;
                }
            }
            const auto ofType = [&](int type) {
                return std::ranges::count(tours, type, &search::Tour::type);
            };
            best =
                ofType(0) <= 2 && ofType(1) <= 1 && servesNoStopTwice(tours) ? std::max(best, worth) : best;
        }
        return best;
    }

private slots:
    void packingMatchesEnumeration() {
        Instance instance = randomInstance(1, stopCount, 3, 500);
        instance.fleet = {{.id = "van", .count = 2, .end = 0, .shiftEnd = 500},
                          {.id = "bike", .end = 0, .shiftEnd = 400}};
        const delay::RouteDelays delays(instance, noDelays());
        const search::Network network(delays, 500);
        model::Random random(5);
        for (int trial = 0; trial < 200; ++trial) {
            std::vector<search::SoundRoute> routes(14);
            for (search::SoundRoute& route : routes) {
                route.tour = {random.below(2), someStops(random, 1 + random.below(5))};
                route.worth = random.between(1, 2) * static_cast<double>(route.tour.stops.size());
            }
            search::RoutePool pool(network);
            pool.add(routes);
            const double best = bestOfAllSubsets(routes);
            const search::Tours packed = pool.pack(random.unit() * 0.99 * best, 1'000'000);
            double worth = 0;
            for (const search::Tour& tour : packed) {
                worth += std::ranges::max(routes, {}, [&](const search::SoundRoute& route) {
                             return route.tour == tour ? route.worth : 0;
                         }).worth;
            }
            QVERIFY(servesNoStopTwice(packed));
            LEEWAY_NEAR(worth, best, 1e-9);
            QVERIFY(pool.pack(0, 1'000'000).empty());
        }
    }

    void aSpliceTakesTheDonorsWayBetweenSharedStops() {
        const search::Tours plan{{0, {1, 2, 3, 4}}, {0, {5, 6}}};
        const search::Tours child{{0, {1, 5, 7, 4}}, {0, {6}}};
        model::Random random(1);
        for (const bool reversed : {false, true}) {
            const search::Tours donor{{0, reversed ? std::vector{4, 7, 5, 1} : std::vector{1, 5, 7, 4}}};
            int found = 0;
            for (int trial = 0; trial < 200; ++trial) {
                found += search::spliced(plan, donor, reversed, random) == child ? 1 : 0;
            }
            QVERIFY(found > 0);
        }
    }

    void aSpliceServesNoStopTwice() {
        model::Random random(2);
        const auto anyPlan = [&] {
            search::Tours tours(1 + random.below(3));
            for (const int stop : someStops(random, random.below(stopCount))) {
                tours[random.below(static_cast<int>(tours.size()))].stops.push_back(stop);
            }
            return tours;
        };
        for (int trial = 0; trial < 2000; ++trial) {
            const search::Tours plan = anyPlan();
            const search::Tours child = search::spliced(plan, anyPlan(), trial % 2 == 0, random);
            QCOMPARE(child.size(), plan.size());
            QVERIFY(servesNoStopTwice(child));
        }
    }
};

LEEWAY_TEST(RecombinationTest);

}  // namespace leeway::test

#include "recombination_test.moc"
