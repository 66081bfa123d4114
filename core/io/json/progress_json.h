#pragma once

#include <leeway/files.h>

#include "core/io/json/document.h"
#include "core/io/text/text.h"

namespace leeway::io {

/// Of a project that has progress.
Json progressJson(const Project& project);
/// Sets the project's progress and its replanned routes, and checks them against its instance.
void readProgressJson(const Field& json, Project& project);

/// The plan in a JSON file, or a project's latest, which may have none.
std::vector<NamedRoute> readNamedRoutes(Text text, const Instance& day, Notices& notices);

}  // namespace leeway::io
