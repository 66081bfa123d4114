#pragma once

#include <leeway/files.h>
#include <leeway/internal/writers.h>

#include <string>
#include <string_view>

namespace leeway::io {

/// Throws InputError, naming `file`, if the UTF-8 text is no valid project or comes from a later version.
Project projectFromText(std::string_view text, const std::string& file);

}  // namespace leeway::io
