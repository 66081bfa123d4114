#include "ui/window/export_menu.h"

#include "core/io/atomic_file.h"
#include "core/io/route_writers.h"
#include "ui/dialogs/file_chooser.h"
#include "ui/dialogs/questions.h"
#include "ui/document/paths.h"
#include "ui/export/export.h"

#include <QDir>
#include <QGuiApplication>
#include <QScopeGuard>

namespace leeway::ui {

ExportMenu::ExportMenu(Workspace& workspace, ChartColumn& charts, Messages& messages, QWidget* window)
    : CommandMenu(tr("&Export"), workspace.document, window),
      planner_(workspace.planner),
      charts_(charts),
      messages_(messages) {
    addRoutes();
    addSeparator();
    addExport(
        "map", tr("&Map…"), pictureFilters(), [] { return true; },
        [this](const QString& file) {
            const ShownPlan& shown = planner_.shown();
            drawNow(file, [&] { exportMap(toPath(file), document_.instance(), shown.settings, shown.plan); });
        });
    addChart("epsilon-reward", tr("ε–&Reward Chart…"), ChartKind::Epsilon);
    addChart("gamma-delay", tr("γ–&Delay Probability Chart…"), ChartKind::Gamma);
    addChart("p-reward", tr("&p–Reward Chart…"), ChartKind::P);
    addChart("survival", tr("&Survival Chart…"), ChartKind::Survival);
    addChart("history-fit", tr("&History Fit Chart…"), ChartKind::HistoryFit);
    addSeparator();
    addBundles();

    connect(&planner_, &Planner::shownChanged, this, &ExportMenu::refresh);
    connect(&charts, &ChartColumn::changed, this, &ExportMenu::refresh);
    connect(&worker_, &Worker::failed, &messages, &Messages::showError);
    connect(&worker_, &Worker::busyChanged, this, &ExportMenu::busyChanged);
    refresh();
}

void ExportMenu::addExport(const char* key, const QString& text, const QStringList& filters,
                           const std::function<bool()>& possible, const Write& write) {
    const auto ask = [=, this] {
        const QString title = tr("Export %1").arg(QString(text).remove('&').remove(u'…'));
        const QString name =
            QString::fromStdString(document_.instance().name) + '-' + QString(key).section('.', 0, 0);
        chooseNewFile(parentWidget(), {"export", title, filters}, name, [=, this](const QString& file) {
            if (planner_.isCurrent() && possible()) {
                write(file);
            } else {
                messages_.showError(
                    tr("Nothing was exported, since the results are changing. Try again in a moment."));
            }
        });
    };
    conditions_.emplace_back(addCommand(key, text, {}, ask), possible);
}

void ExportMenu::addChart(const char* key, const QString& text, ChartKind kind) {
    addExport(
        key, text, chartFilters(), [this, kind] { return charts_.currentChart(kind) != nullptr; },
        [this, kind](const QString& file) {
            drawNow(file, [&] { exportChart(toPath(file), *charts_.currentChart(kind)); });
        });
}

void ExportMenu::addRoutes() {
    using Text = std::string (*)(const Instance&, const ShownPlan&);
    const auto writer = [this](Text text) -> Write {
        return [this, text](const QString& file) {
            writeLater(file, [file, text, instance = document_.problem().instance, shown = planner_.shown()] {
                io::writeAtomically(toPath(file), text(*instance, shown));
            });
        };
    };
    const auto hasRoutes = [this] { return !planner_.shown().plan.routes.empty(); };
    addExport("routes.csv", tr("Routes as &CSV…"), {tr("CSV table (*.csv)")}, hasRoutes,
              writer([](const Instance& instance, const ShownPlan& shown) {
                  return io::routesCsv(instance, shown.plan,
                                       study::arrivals(instance, shown.settings, shown.plan));
              }));
    addExport("routes.json", tr("Routes as &JSON…"), {tr("JSON (*.json)")}, hasRoutes,
              writer([](const Instance& instance, const ShownPlan& shown) {
                  return io::routesJson(instance, shown.plan);
              }));
    addExport(
        "routes.geojson", tr("Routes as &GeoJSON…"), {tr("GeoJSON (*.geojson)")},
        [this, hasRoutes] { return hasRoutes() && document_.instance().coordinates == Coordinates::LatLon; },
        writer([](const Instance& instance, const ShownPlan& shown) {
            return io::routesGeoJson(instance, shown.plan);
        }));
}

void ExportMenu::addBundles() {
    // A plan from a chart would stand beside charts that were made for other settings.
    const auto matchesCharts = [this] { return !planner_.shown().axis; };
    addExport("report", tr("Prin&table Report…"), {tr("PDF document (*.pdf)")}, matchesCharts,
              [this](const QString& file) {
                  drawResults(file, [file](const Results& results) { exportReport(toPath(file), results); });
              });
    conditions_.back().first->setShortcut(QKeySequence::Print);

    QAction* everything = addCommand("everything", tr("&Everything to a Folder…"), tr("Ctrl+E"), [this] {
        chooseFolder(parentWidget(), {"export", tr("Export Everything to a Folder"), {}},
                     [this](const QString& folder) {
                         if (QDir(folder)
                                 .entryList({"map.*", "report.pdf", "routes.*", "*-reward.*", "gamma-delay.*",
                                             "survival.*"})
                                 .isEmpty()) {
                             writeEverything(folder);
                         } else {
                             Questions::askToReplace(parentWidget(), QDir::toNativeSeparators(folder),
                                                     [this, folder] { writeEverything(folder); });
                         }
                     });
    });
    conditions_.emplace_back(everything, matchesCharts);
}

void ExportMenu::writeEverything(const QString& folder) {
    if (planner_.isCurrent()) {
        drawResults(folder, [folder](const Results& results) { exportAll(toPath(folder), results); });
    }
}

void ExportMenu::writeLater(const QString& target, std::function<void()> write) {
    worker_.enqueue(
        [target, write = std::move(write)](const Job&) {
            write();
            return QDir::toNativeSeparators(target);
        },
        [this](const QString& written) { messages_.confirm(tr("Exported to %1").arg(written)); });
}

void ExportMenu::drawResults(const QString& target, const std::function<void(const Results&)>& draw) {
    worker_.enqueue(
        [problem = document_.problem(), found = planner_.exploration(),
         plan = planner_.shown().plan](const Job&) {
            Exploration exploration = found;
            exploration.solution.plan = plan;
            exploration.solution.skipped = skippedStops(*problem.instance, problem.settings, plan);
            return gatherResults(projectOf(problem, {}), exploration);
        },
        [this, target, draw](const Results& results) { drawNow(target, [&] { draw(results); }); });
}

void ExportMenu::drawNow(const QString& target, const std::function<void()>& draw) {
    QGuiApplication::setOverrideCursor(Qt::WaitCursor);
    const auto restore = qScopeGuard(QGuiApplication::restoreOverrideCursor);
    try {
        draw();
        messages_.confirm(tr("Exported to %1").arg(QDir::toNativeSeparators(target)));
    } catch (const InputError& error) {
        messages_.showError(QString::fromUtf8(error.what()));
    }
}

void ExportMenu::refresh() {
    for (const auto& [command, possible] : conditions_) {
        command->setEnabled(planner_.isCurrent() && possible());
    }
}

}  // namespace leeway::ui
