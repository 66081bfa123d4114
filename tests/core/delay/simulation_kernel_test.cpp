#include "core/delay/simulation_kernel.h"
#include "core/delay/law_table.h"
#include "core/model/normal.h"
#include "core/model/random.h"
#include "tests/support/testing.h"

#include <hwy/targets.h>

namespace leeway::test {

class SimulationKernelTest : public QObject {
    Q_OBJECT

    /// Both ends of the range, then draws of every magnitude; an odd count leaves part of a vector over.
    static std::vector<std::uint32_t> someBits(std::uint64_t seed) {
        model::Random random(seed);
        std::vector<std::uint32_t> bits{0, 0x7fffffff, 0x80000000, 0xffffffff};
        while (bits.size() < 5'003) {
            const auto draw = static_cast<std::uint32_t>(random.engine()());
            bits.push_back((draw & 0x80000000U) | (draw & 0x7fffffffU) >> random.below(31));
        }
        return bits;
    }

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void scoresAreNormalFarIntoTheTails() {
        const std::vector<std::uint32_t> bits = someBits(1);
        std::vector<float> scores(bits.size());
        delay::kernel::normalScores(bits, scores);
        for (std::size_t i = 0; i < bits.size(); ++i) {
            const double tail = ((bits[i] & 0x7fffffffU) | 1U) * 0x1p-32;
            const double sign = (bits[i] >> 31U) != 0 ? -1 : 1;
            LEEWAY_NEAR(model::normalTail(sign * scores[i]) / tail, 1, 1e-4);
        }
    }

    void everyInstructionSetGivesTheScalarBits() {
        const delay::LawTable law({.family = Family::Lognormal, .first = 0, .second = 1.4, .zeroShare = 0.2});
        const delay::kernel::LegMix leg{law.evenValues(), 0.6F, 0.8F, 3.7};
        const auto run = [&](auto normalScores, auto addDelays) {
            const std::size_t days = someBits(1).size();
            std::vector<float> shared(days);
            std::vector<float> own(days);
            std::vector<double> totals(days, 1);
            normalScores(someBits(1), shared);
            normalScores(someBits(2), own);
            addDelays(leg, shared, own, totals);
            return std::pair(shared, totals);
        };
        const auto expected = run(delay::kernel::scalar::normalScores, delay::kernel::scalar::addDelays);
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            QVERIFY2(run(delay::kernel::normalScores, delay::kernel::addDelays) == expected,
                     hwy::TargetName(target));
        }
    }
};

LEEWAY_TEST(SimulationKernelTest);

}  // namespace leeway::test

#include "simulation_kernel_test.moc"
