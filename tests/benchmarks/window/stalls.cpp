// The longest stall of the window's event loop during a search, for each thing that a user does meanwhile.
// Usage: leeway-bench-window [STOPS]. Exits with 1 if a stall reaches 100 ms.

#include "tests/support/instances.h"
#include "ui/document/paths.h"
#include "ui/map/map_view.h"
#include "ui/map/playback_bar.h"
#include "ui/window/appearance.h"
#include "ui/window/export_menu.h"
#include "ui/window/main_window.h"

#include <fmt/core.h>
#include <QApplication>
#include <QElapsedTimer>
#include <QFile>
#include <QSettings>
#include <QSlider>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace leeway {
namespace {

constexpr double allowedMilliseconds = 100;

struct Scenario {
    const char* name;
    double seconds;
    /// How often `act` is called, in milliseconds; its argument counts the calls.
    int period;
    std::function<void(int)> act;
};

/// The longest gap between the beats of a 1 ms timer.
double longestStall(const Scenario& scenario) {
    QEventLoop loop;
    QElapsedTimer sinceBeat;
    double longest = 0;
    QTimer heart;
    heart.setTimerType(Qt::PreciseTimer);
    const auto beat = [&] {
        longest = std::max(longest, static_cast<double>(sinceBeat.nsecsElapsed()) / 1e6);
        sinceBeat.start();
    };
    heart.callOnTimeout(beat);
    QTimer user;
    user.callOnTimeout([&, calls = 0]() mutable { scenario.act(calls++); });
    QTimer::singleShot(static_cast<int>(1000 * scenario.seconds), &loop, &QEventLoop::quit);
    sinceBeat.start();
    heart.start(1);
    user.start(scenario.period);
    loop.exec();
    beat();
    return longest;
}

std::vector<Scenario> scenarios(ui::MainWindow& window, const QString& file) {
    ui::PlanPage& page = window.page();
    const auto once = [](const std::function<void()>& act) {
        return [act](int call) {
            if (call == 0) {
                act();
            }
        };
    };
    return {
        {"Open and watch", 6, 50, once([&window, file] { window.files().open({file}); })},
        {"Zoom", 2, 50,
         [&map = page.mapPanel().map()](int call) { call % 8 < 4 ? map.zoomIn() : map.zoomOut(); }},
        {"Play", 2, 100, [&page](int) { page.mapPanel().playback().play(); }},
        {"Switch tables", 2, 250, [&page](int call) { page.tables().setCurrentIndex(call % 4); }},
        {"Sort the stops", 3, 250,
         [&page](int call) {
             page.tables().setCurrentWidget(&page.stops());
             page.findChild<QTableView*>("stops")->sortByColumn(call % ui::StopsModel::FieldCount,
                                                                Qt::DescendingOrder);
         }},
        {"Drag p", 2, 30,
         [&page](int call) { page.findChild<QSlider*>("pSlider")->setValue(10 + call % 20); }},
        {"Delete stops", 4, 1000, [&window](int call) { window.workspace().stopEdits.remove({5 + call}); }},
        {"Save", 2, 50, once([&window] { window.files().save(); })},
        {"Stop", 2, 50, once([&window] { window.workspace().planner.stop(); })},
        {"Export everything", 10, 50, once([&window, file] {
             window.findChild<ui::ExportMenu*>()->exporter().writeResults(
                 file, [folder = ui::toPath(file + ".out")](const ui::Results& results) {
                     ui::exportAll(folder, results);
                 });
         })}};
}

int measure(int stops, const QString& file) {
    Project project{test::randomInstance(1, stops, 10, 450)};
    project.settings.seconds = 60;
    saveProject(ui::toPath(file), project);

    ui::MainWindow window;
    window.setWindowState(Qt::WindowNoState);
    window.resize(1366, 740);
    window.show();
    QCoreApplication::processEvents();

    fmt::print("{} stops, on the {} platform\n{:<18}{:>14}\n", stops,
               QApplication::platformName().toStdString(), "Action", "Longest stall");
    double worst = 0;
    for (const Scenario& scenario : scenarios(window, file)) {
        const double stall = longestStall(scenario);
        worst = std::max(worst, stall);
        fmt::print("{:<18}{:>11.1f} ms\n", scenario.name, stall);
    }
    if (window.workspace().planner.shown().plan.routes.empty()) {
        fmt::print(stderr, "No plan was shown, so these figures say nothing.\n");
        return EXIT_FAILURE;
    }
    if (!QFile::exists(file + ".out/report.pdf")) {
        fmt::print(stderr, "The export did not end in its time, so its figure is incomplete.\n");
        return EXIT_FAILURE;
    }
    return worst < allowedMilliseconds ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace
}  // namespace leeway

int main(int argc, char** argv) {
    const QTemporaryDir home;
    QStandardPaths::setTestModeEnabled(true);
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path());
    const QApplication application(argc, argv);
    leeway::ui::prepareApplication();
    return leeway::measure(argc > 1 ? std::max(20, QString(argv[1]).toInt()) : 10'000,
                           home.filePath("large.leeway"));
}
