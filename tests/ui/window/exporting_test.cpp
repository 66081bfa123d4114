#include "tests/ui/window/driver.h"

#include <QAction>
#include <QDir>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace leeway::test {

class ExportingTest : public QObject {
    Q_OBJECT

    static void exportTo(Driver& user, const char* command, const QString& name) {
        user.trigger(command);
        user.answerFileDialog(user.path(name));
        user.waitForRest();
    }

private slots:
    void theMapAndEachChartBecomePictures() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 12));
        for (const char* command : {"map", "epsilon-reward", "gamma-delay", "p-reward", "survival"}) {
            exportTo(user, command, command);
            QVERIFY2(QImage(user.path(command) + ".png").width() >= 1200, command);
        }
        QVERIFY(!user.find<QAction>("history-fit").isEnabled());
        QVERIFY(!user.find<QAction>("routes.geojson").isEnabled());
    }

    void theSelectedPlanIsTheOneExported() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 25));
        user.clickCell("elite", 1, 1);
        exportTo(user, "routes.json", "routes.json");
        const QJsonArray routes = QJsonDocument::fromJson(user.read("routes.json"))["routes"].toArray();
        std::vector<Path> paths;
        for (const auto route : routes) {
            Path& path = paths.emplace_back();
            for (const auto stop : route.toObject()["stops"].toArray()) {
                path.push_back(stop.toString().toInt());
            }
        }
        QCOMPARE(paths, user.planner.exploration().solution.elite.at(1).paths());
    }

    void everythingGoesToAFolderAndAsksBeforeReplacing() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 8));
        QVERIFY(QDir().mkdir(user.path("out")));
        user.write("out/map.png", "mine");
        user.trigger("everything");
        user.answerFileDialog(user.path("out"));
        user.dialog<QMessageBox>();
        QCOMPARE(user.read("out/map.png"), "mine");
        user.answer(QMessageBox::Yes);
        user.waitForRest();
        QVERIFY(user.read("out/report.pdf").startsWith("%PDF"));
        QVERIFY(user.read("out/routes.csv").contains("vehicle"));
        QVERIFY(!QImage(user.path("out/map.png")).isNull());
    }

    void quittingLetsAnExportFinish() {
        const QTemporaryDir folder;
        {
            Driver user;
            user.openAndSolve(user.writeProject("a.leeway", 8));
            user.trigger("report");
            user.answerFileDialog(folder.filePath("report.pdf"));
        }
        QVERIFY(QFile::exists(folder.filePath("report.pdf")));
    }

    void everyPictureSaysWhatItsProbabilityIsOf() {
        Driver user;
        user.openAndSolve(
            user.writeProject("a.leeway", 8, [](Project& project) { project.settings.epsilon = 3; }));
        for (const QByteArray picture : {"map", "survival", "gamma-delay", "p-reward", "epsilon-reward"}) {
            exportTo(user, picture, picture + ".svg");
            const QByteArray drawn = user.read(picture + ".svg");
            const char* limit =
                picture == "epsilon-reward" ? "ends after the deadline 130" : "ends after 133";
            QVERIFY2(drawn.contains(limit) && drawn.contains("Weibull"), picture);
        }
    }

    void anUnknownEndingIsPartOfTheName() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 8));
        exportTo(user, "map", "map.xyz");
        QVERIFY(user.read("map.xyz.png").startsWith("\x89PNG"));
    }
};

LEEWAY_TEST(ExportingTest);

}  // namespace leeway::test

#include "exporting_test.moc"
