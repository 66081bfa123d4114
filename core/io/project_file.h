#pragma once

#include <leeway/files.h>

#include <string>
#include <string_view>

namespace leeway::io {

/// The content of a .leeway file.
std::string projectToText(const Project& project);

/// Throws InputError, naming `file`, if the UTF-8 text is no valid project or comes from a later version.
Project projectFromText(std::string_view text, const std::string& file);

}  // namespace leeway::io
