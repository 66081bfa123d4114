#pragma once

#include <filesystem>
#include <string_view>

namespace leeway::io {

/// Replaces the file with `bytes`, or throws InputError and leaves it as it was. Follows a symbolic link and
/// keeps an existing file's permissions.
void writeAtomically(const std::filesystem::path& file, std::string_view bytes);

}  // namespace leeway::io
