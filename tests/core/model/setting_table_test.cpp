#include <leeway/files.h>
#include <leeway/internal/laws.h>
#include <leeway/internal/setting_table.h>

#include "tests/support/files.h"
#include "tests/support/testing.h"

namespace leeway::test {

class SettingTableTest : public QObject {
    Q_OBJECT

private slots:
    void eachSettingHasItsOwnPlaceItsRangeAndIsSaved() {
        const Scratch scratch;
        for (const model::NumberSetting& setting : model::numberSettings()) {
            Project project{.instance = {.stops = {{.id = "s"}, {.id = "a"}}, .deadline = 1}};
            setting.setIn(project.settings, setting.high);
            for (const model::NumberSetting& other : model::numberSettings()) {
                QVERIFY2(other.valueIn(project.settings) ==
                             (&other == &setting ? setting.high : other.valueIn({})),
                         other.name);
            }
            saveProject(scratch.path() / "saved.leeway", project);
            QVERIFY2(openProject(scratch.path() / "saved.leeway").project.settings == project.settings,
                     setting.name);
            for (const double bad : {setting.low - 1, 2 * setting.high, std::nan("")}) {
                LEEWAY_REFUSED(setting.setIn(project.settings, bad),
                               QString("0: ") + setting.name + " must be");
            }
        }
    }

    void onlyRiskAndDelaysChangeHowPlansAreJudged() {
        QVERIFY(model::judgeAlike({}, {.eliteSize = 2, .seconds = 1}));
        QVERIFY(!model::judgeAlike({}, {.serviceLevel = 0.5}));
        QVERIFY(!model::judgeAlike({}, {.delay = {.correlation = 0.5}}));
    }

    void aPlainLawReplacesAllThatAHistoryGave() {
        DelayModel delay{.legLaws = {{"a", "b"}}, .correlation = 0.4, .zones = 2, .pooled = PooledModel()};
        const DelayLaw law{Family::Gamma, 2, 1};
        model::useLaw(delay, law, DelayMode::PerLeg);
        QVERIFY((delay == DelayModel{law, DelayMode::PerLeg, {}, 0, 2}));
        // Without a pooled model, the correlation is the user's own.
        delay.correlation = 0.4;
        model::useLaw(delay, law, DelayMode::PerLeg);
        QCOMPARE(delay.correlation, 0.4);
    }

    void familiesStandInTheOrderOfTheirEnumeration() {
        for (const model::LawFamily& family : model::lawFamilies()) {
            QVERIFY(&model::lawFamily(family.family) == &family);
        }
    }
};

LEEWAY_TEST(SettingTableTest);

}  // namespace leeway::test

#include "setting_table_test.moc"
