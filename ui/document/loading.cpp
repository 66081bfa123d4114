#include "ui/document/loading.h"

#include <leeway/internal/plan_order.h>
#include "core/model/travel_times.h"
#include "ui/document/paths.h"

#include <leeway/study.h>

#include <QCoreApplication>
#include <QFileInfo>
#include <QTemporaryDir>

#include <algorithm>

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
    return openProject(toPath(copy), request.import);
}

bool keepsTheRules(const Project& project, const Plan& plan) {
    const Instance& instance = project.instance;
    std::vector<bool> visited(instance.stops.size());
    for (const Route& route : plan.routes) {
        for (const int stop : route.stops) {
            visited[stop] = true;
        }
    }
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        const bool forbidden = visited[stop] ? instance.stops[stop].excluded : instance.stops[stop].required;
        if (forbidden && !instance.isDepot(stop)) {
            return false;
        }
    }
    return model::meets(plan, project.settings.p) &&
           plan.gamma + model::timeTolerance >= project.settings.gamma.value_or(0);
}

std::optional<Plan> recheck(const Project& project, const Plan& stored) {
    try {
        Plan plan = evaluate(project.instance, project.settings, stored.paths());
        if (plan.expectedReward == stored.expectedReward) {
            plan.simulated = stored.simulated;
        }
        return keepsTheRules(project, plan) ? std::optional(plan) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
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
    for (const Plan& stored : project.plans) {
        if (auto plan = stored.routes.empty() ? std::nullopt : recheck(project, stored)) {
            loaded.plans.push_back(std::move(*plan));
        }
    }
    std::ranges::stable_sort(loaded.plans, model::isBetter);
    loaded.problem.instance = std::make_shared<const Instance>(std::move(project.instance));
    loaded.problem.settings = std::move(project.settings);
    if (project.history) {
        loaded.problem.history = std::make_shared<const History>(std::move(*project.history));
    }
    return loaded;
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
