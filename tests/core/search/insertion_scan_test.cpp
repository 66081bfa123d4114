#include "core/search/insertion_scan.h"

#include "core/model/random.h"
#include "tests/support/instances.h"
#include "tests/support/testing.h"

#include <hwy/targets.h>

namespace leeway::test {

class InsertionScanTest : public QObject {
    Q_OBJECT

    static search::Candidates candidatesOf(const search::Network& network, int count) {
        search::Candidates candidates{.count = count};
        candidates.prize.fill(-search::noPlace);
        for (int i = 0; i < count; ++i) {
            candidates.stop[i] = i + 1;
            candidates.x[i] = network.embedding()[i + 1][0];
            candidates.y[i] = network.embedding()[i + 1][1];
            candidates.prize[i] = candidates.appeal[i] =
                static_cast<float>(network.instance().stops[i + 1].reward);
        }
        return candidates;
    }

    static std::vector<search::Offers> noOffers(int routes) {
        search::Offers offers{.room = 20};
        offers.cost.fill(search::noPlace);
        return std::vector(routes, offers);
    }

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void costIsTheDetour() {
        const Instance instance = instanceAt({{0, 0}, {3, 4}, {6, 0}}, 1, 100);
        const delay::RouteDelays delays(instance, noDelays());
        const search::Network network(delays, 100);
        std::vector<search::Offers> offers = noOffers(1);
        search::scanGaps(network, candidatesOf(network, 1), std::vector<search::Gap>{{7, 0, 2, 0, 6}}, {},
                         false, offers);
        QCOMPARE(offers[0].cost[0], 5.0F + 5 - 6);
        QCOMPARE(offers[0].after[0], 7);
    }

    void everyInstructionSetAgreesWithTheScalarForm() {
        const Instance instance = randomInstance(5, 200, 3, 100);
        const delay::RouteDelays delays(instance, noDelays());
        const search::Network network(delays, 100);
        model::Random random(9);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (int trial = 0; trial < 50; ++trial) {
                const search::Candidates candidates =
                    candidatesOf(network, 1 + random.below(search::mostCandidates));
                std::vector<search::Offers> vector = noOffers(3);
                std::vector<search::Offers> scalar = vector;
                for (const bool splits : {false, true}) {
                    std::vector<search::Gap> gaps(splits ? 2 : 20);
                    for (int i = 0; i < std::ssize(gaps); ++i) {
                        gaps[i] = {i, random.below(200), i == 1 ? network.nowhere() : random.below(200),
                                   i % 3, 30};
                    }
                    search::scanGaps(network, candidates, gaps, {1.1F, 0.01F}, splits, vector);
                    search::scanGaps(network, candidates, gaps, {1.1F, 0.01F}, splits, scalar,
                                     search::Kernel::Scalar);
                }
                for (int slot = 0; slot < 3; ++slot) {
                    QVERIFY(std::equal(scalar[slot].cost.begin(),
                                       scalar[slot].cost.begin() + candidates.count,
                                       vector[slot].cost.begin()));
                    QVERIFY(std::equal(scalar[slot].after.begin(),
                                       scalar[slot].after.begin() + candidates.count,
                                       vector[slot].after.begin()));
                }
                const search::InsertionRule rule{0.5F, 3, 1};
                QVERIFY(search::chooseInsertion(candidates, vector, rule) ==
                        search::chooseInsertion(candidates, scalar, rule, search::Kernel::Scalar));
            }
        }
    }
};

LEEWAY_TEST(InsertionScanTest);

}  // namespace leeway::test

#include "insertion_scan_test.moc"
