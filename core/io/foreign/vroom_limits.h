#pragma once

#include "core/io/json/document.h"
#include "core/io/text/text.h"

namespace leeway::io {

/// Refuses a VROOM problem that has what Leeway does not model, naming all such things at once. Adds notices
/// of what it may pass over.
void checkVroomFeatures(const Field& root, const Text& text, Notices& notices);

/// The id of a job or a vehicle, as text.
std::string vroomId(const Field& id);

}  // namespace leeway::io
