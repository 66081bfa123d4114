#pragma once

#include <cstdio>
#include <filesystem>
#include <system_error>

// What safe saving needs of the operating system.
namespace leeway::io {

/// Makes a draft and holds it until it is closed. Null, with errno set, on failure: EEXIST if the name is
/// taken.
std::FILE* createDraft(const std::filesystem::path& draft, bool isPrivate);
/// Removes a draft that no running program holds.
void removeIfAbandoned(const std::filesystem::path& draft);

bool mayWrite(const std::filesystem::path& file);
/// Gives the draft the file's permissions, group and owner, as far as the system lets this user.
void copyAccess(const std::filesystem::path& file, std::FILE* draft);

bool flushToDisk(std::FILE* draft);
/// Renames and closes the draft, and sees that the new name is on the disk.
std::error_code putInPlace(std::FILE* out, const std::filesystem::path& draft,
                           const std::filesystem::path& target);

}  // namespace leeway::io
