#pragma once

#include "ui/document/inputs.h"
#include "ui/document/worker.h"

#include <QString>
#include <QStringList>

#include <functional>

namespace leeway::ui {

struct OpenRequest {
    /// A path, or a Qt resource.
    QString file;
    ImportOptions import;
    /// Applied to what was read, on the reading thread: the command line's options. May be empty.
    std::function<void(OpenedProject&)> adjust;
};

/// A file, read and ready to be shown.
struct Loaded {
    Inputs inputs;
    /// Those of its stored plans that pass the check, with their figures worked out afresh; best first.
    std::vector<Plan> plans;
    QStringList notices;
    bool isProject = false;
    std::optional<MapFrame> view;
};

/// Slow. Throws InputError.
Loaded load(const OpenRequest& request);

/// Ties the measuring of roads to the job's progress and to its stop.
RoadOptions steeredBy(const Job& job, RoadOptions options);
OpenRequest steeredBy(const Job& job, OpenRequest request);

bool isResource(const QString& file);
QStringList toStringList(const std::vector<std::string>& texts);

}  // namespace leeway::ui
