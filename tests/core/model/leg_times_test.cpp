#include "core/model/leg_times.h"
#include "core/model/random.h"
#include "tests/support/testing.h"

namespace leeway::test {

class LegTimesTest : public QObject {
    Q_OBJECT

    static std::vector<Stop> numberedStops(int count) {
        std::vector<Stop> stops(count);
        for (int stop = 0; stop < count; ++stop) {
            stops[stop].id = std::to_string(stop);
        }
        return stops;
    }

private slots:
    void plainModelsKeepThePlannedTime() {
        QCOMPARE(model::LegTimes({}, {})(0, 1, 7).fastest, 7.0);
        QCOMPARE(model::LegTimes({}, {})(0, 1, 7).weight, 7.0);
        QCOMPARE(model::LegTimes({}, {.mode = DelayMode::PerLeg})(0, 1, 7).weight, 1.0);
        QCOMPARE(model::LegTimes({}, {.law = std::nullopt})(0, 1, 7).weight, 0.0);
    }

    void theCurveIsLinearWithinAndProportionalBeyond() {
        const PooledModel pooled{.curve = {{10, 20, 2}, {10.1, 21, 3}, {40, 60, 40}}, .typicalDraw = 2};
        const model::LegTimes times(numberedStops(2), {.pooled = pooled});
        QCOMPARE(times(0, 1, 0).fastest, 0.0);
        LEEWAY_NEAR(times(0, 1, 5).fastest, 8, 1e-9);
        LEEWAY_NEAR(times(0, 1, 10.05).fastest, 15.5, 1e-9);
        LEEWAY_NEAR(times(0, 1, 25.05).weight, 21.5, 1e-9);
        LEEWAY_NEAR(times(0, 1, 400).weight, 400, 1e-9);
        QCOMPARE(times(0, 1, 400).fastest, 0.0);
        QVERIFY(std::isinf(times(0, 1, std::numeric_limits<double>::infinity()).fastest));
    }

    void effectsMultiplyOnTheirOwnLegsAlone() {
        constexpr int count = 150;
        PooledModel pooled{.curve = {{1, 1, 1}},
                           .effects = {{"3", "", 2, 1}, {"", "4", 5, 1}, {"3", "elsewhere", 7, 7}}};
        model::Random random(1);
        std::vector<double> weights(count * count, 1);
        for (int leg = 0; leg < count * count; leg += 1 + random.below(20)) {
            weights[leg] = random.between(0.5, 2);
            pooled.effects.push_back(
                {std::to_string(leg / count), std::to_string(leg % count), 1, weights[leg]});
        }
        const model::LegTimes times(numberedStops(count), {.pooled = pooled});
        for (int leg = 0; leg < count * count; ++leg) {
            const model::LegTime time = times(leg / count, leg % count, 1);
            QCOMPARE(time.weight, weights[leg]);
            QCOMPARE(time.fastest, (leg / count == 3 ? 2.0 : 1.0) * (leg % count == 4 ? 5 : 1));
        }
    }
};

LEEWAY_TEST(LegTimesTest);

}  // namespace leeway::test

#include "leg_times_test.moc"
