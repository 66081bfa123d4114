#include <leeway/study.h>

#include "core/search/evolution/alternating_cycles.h"
#include "core/search/evolution/edge_assembly.h"
#include "core/search/evolution/founder.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <set>

namespace leeway::test {

class EvolutionTest : public QObject {
    Q_OBJECT

    static void addGrid(std::vector<Point>& points, Point corner, int side) {
        for (int row = 0; row < side; ++row) {
            for (int column = 0; column < side; ++column) {
                points.push_back({corner.x + column, corner.y + row});
            }
        }
    }

    /// Follows the links, and compares with what the assembler claims.
    static void checkChild(const search::Circuit& circuit, const search::Member& parent,
                           const search::Relinks& relinks, std::pair<double, double> claimed) {
        search::Member child = parent;
        child.apply(circuit, relinks);
        const std::set<int> visited(child.order.begin(), child.order.end());
        QCOMPARE(visited.size(), child.order.size());
        double reward = 0;
        double length = 0;
        for (std::size_t i = 1; i < child.order.size(); ++i) {
            reward += circuit.reward(child.order[i]);
            length += circuit.cost(child.order[i - 1], child.order[i]);
        }
        LEEWAY_NEAR(claimed.first, reward, 1e-6);
        LEEWAY_NEAR(claimed.second, length, 1e-3);
        for (int node = 0; node < circuit.size(); ++node) {
            QCOMPARE(child.links[node].to[0] != node, visited.contains(node));
        }
    }

private slots:
    void everyChildIsOneRouteWithTheFiguresClaimed() {
        for (int seed = 0; seed < 12; ++seed) {
            Instance instance = randomInstance(seed, 250, 1, 120 + 30 * seed, seed % 3 * 3);
            instance.end = seed % 2 == 0 ? instance.end : std::nullopt;
            instance.stops[7].service = 3;
            const delay::RouteDelays delays(instance, noDelays());
            const search::SearchSpace space(delays, instance.deadline);
            const search::SearchState state(space, {nullptr, {}, false}, seed);
            const search::Circuit circuit(state);
            model::Random random(seed);
            const search::Member parent(circuit, makeFounder(circuit, circuit.limit(), random).order);
            const search::Member donor(circuit, makeFounder(circuit, circuit.limit(), random).order);
            search::AlternatingCycles cycles(circuit.size());
            search::EdgeAssembler assembler(circuit);
            cycles.begin(parent, donor, random);
            assembler.begin(parent);
            int children = 0;
            for (std::vector<int> cycle; !(cycle = cycles.next(random)).empty(); ++children) {
                const auto claimed = assembler.assemble(cycle, random.between(0, 60), random);
                checkChild(circuit, parent, assembler.relinks(), claimed);
            }
            QVERIFY(children > 0);
        }
    }

    // The near grid's 400 stops earn 400. The far one's 256 earn 768, and there is time for one grid only.
    void aFarRichClusterBeatsANearPoorOne() {
        std::vector<Point> points{{0, 0}};
        addGrid(points, {200, 0}, 16);
        addGrid(points, {-40, 0}, 20);
        points.emplace_back();
        Instance instance = instanceAt(points, 1, 665);
        for (int stop = 1; stop <= 256; ++stop) {
            instance.stops[stop].reward = 3;
        }
        instance.stops.front().reward = 0;
        QCOMPARE(solve(instance, {.delay = noDelays(), .iterations = 80'000, .threads = 2}).plan.reward,
                 768.0);
    }

    void requiredStopsAndAnOpenEndHoldUnderDelaysAndRepeat() {
        Instance instance = randomInstance(4, 400, 1, 900);
        instance.end.reset();
        for (int stop = 1; stop < 400; stop += 40) {
            instance.stops[stop].required = true;
            instance.stops[stop].reward = 0;
            instance.stops[stop + 1].excluded = true;
        }
        const Settings settings{.iterations = 80'000, .threads = 2};
        const Plan plan = solve(instance, settings).plan;
        QVERIFY(plan.routes.size() == 1 && plan.routes[0].stops.size() > 200);
        QVERIFY(violations(instance, settings, plan).empty());
        QVERIFY(plan == solve(instance, settings).plan);
    }
};

LEEWAY_TEST(EvolutionTest);

}  // namespace leeway::test

#include "evolution_test.moc"
