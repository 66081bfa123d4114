#include <leeway/files.h>
#include <leeway/internal/laws.h>
#include <leeway/study.h>

#include "core/io/text/records.h"
#include "tests/support/testing.h"

namespace leeway::test {

class ReferencePlansTest : public QObject {
    Q_OBJECT

private slots:
    void figuresMatchThoseComputedElsewhere() {
        enum Column { Name, Setting, Law, Mode, P, Epsilon, ExpectedReward, LateProbability, Routes };
        const io::Text table = io::Text::load(*dataDir() / "reference" / "best_under_delays.csv");
        io::RecordReader rows(table, ',');
        rows.next();
        int checked = 0;
        for (; rows.next(); ++checked) {
            const auto cell = [&](int column) { return QString::fromStdString(rows.cells()[column]); };
            std::vector<Path> paths;
            for (const QString& route : cell(Routes).split('|', Qt::SkipEmptyParts)) {
                Path& path = paths.emplace_back();
                std::ranges::transform(route.split(' '), std::back_inserter(path),
                                       [](const QString& stop) { return stop.toInt(); });
            }
            const Instance instance =
                openProject(*dataDir() / "instances" / "chao" / (rows.cells()[Name] + ".txt"))
                    .project.instance;
            const DelayModel model{
                .law = io::parseLaw(rows.cells()[Law]),
                .mode = cell(Mode) == "per-leg" ? DelayMode::PerLeg : DelayMode::Proportional};
            const Plan plan = evaluate(instance, {.p = cell(P).toDouble(), .delay = model}, paths);
            LEEWAY_NEAR(plan.lateProbability, cell(LateProbability).toDouble(), 1e-4);
            LEEWAY_NEAR(plan.expectedReward, cell(ExpectedReward).toDouble(), 0.015);
        }
        QCOMPARE(checked, 88);
    }
};

LEEWAY_DATA_TEST(ReferencePlansTest);

}  // namespace leeway::test

#include "reference_plans_test.moc"
