#include "ui/document/loading.h"

#include <leeway/internal/editing.h>
#include <leeway/internal/replanning.h>
#include <leeway/study.h>

#include "ui/document/paths.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QTemporaryDir>

namespace leeway::ui {
namespace {

OpenedProject openFileOrResource(const OpenRequest& request) {
    if (!isResource(request.file)) {
        return openProject(toPath(request.file), request.import);
    }
    const QTemporaryDir folder;
    const QString copy = folder.filePath(QFileInfo(request.file).fileName());
    if (!folder.isValid() || !QFile::copy(request.file, copy)) {
        throw InputError(
            QCoreApplication::translate("Loading", "The example cannot be copied to the temporary folder.")
                .toStdString());
    }
    ImportOptions options = request.import;
    if (const QString town = folder.filePath(QFileInfo(copy).completeBaseName() + ".osm");
        QFile::copy(request.file.section('.', 0, -2) + ".osm", town)) {
        // Read now, since the folder will be gone when a new plan needs its streets.
        options.roads.extract = toPath(town);
    }
    return openProject(toPath(copy), options);
}

}  // namespace

Loaded load(const OpenRequest& request) {
    OpenedProject opened = openFileOrResource(request);
    Project& project = opened.project;
    const Method storedMethod = project.settings.method;
    if (request.adjust) {
        request.adjust(opened);
    }
    if (project.settings.method != storedMethod) {
        // A method must not be credited with the other's plans.
        project.plans.clear();
    }
    validate(project.instance);
    validate(project.settings);

    Loaded loaded{.notices = toStringList(opened.notices), .isProject = opened.format == FileFormat::Project};
    loaded.view = project.view;
    std::optional<Project> rest = project.progress ? std::optional(study::leftToPlan(project)) : std::nullopt;
    loaded.plans = study::validPlans(rest ? *rest : project);
    loaded.inputs.instance = std::make_shared<const Instance>(std::move(project.instance));
    loaded.inputs.settings = std::move(project.settings);
    if (project.baseline) {
        loaded.inputs.baseline =
            std::make_shared<const Baseline>(Baseline{loaded.inputs.instance, *project.baseline});
    }
    if (rest) {
        loaded.inputs.progress = std::make_shared<const Progress>(std::move(*project.progress));
        loaded.inputs.day = std::exchange(loaded.inputs.instance,
                                          std::make_shared<const Instance>(std::move(rest->instance)));
    }
    if (project.history) {
        loaded.inputs.history = std::make_shared<const History>(std::move(*project.history));
    }
    return loaded;
}

RoadOptions steeredBy(const Job& job, RoadOptions options) {
    options.stop = job.stop();
    options.onProgress = [&job](double share) { job.setProgress(share); };
    return options;
}

OpenRequest steeredBy(const Job& job, OpenRequest request) {
    request.import.roads = steeredBy(job, request.import.roads);
    return request;
}

bool isResource(const QString& file) {
    return file.startsWith(QLatin1String(":/"));
}

QStringList toStringList(const std::vector<std::string>& texts) {
    QStringList list;
    for (const std::string& text : texts) {
        list << QString::fromStdString(text);
    }
    return list;
}

}  // namespace leeway::ui
