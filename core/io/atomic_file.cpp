#include <leeway/error.h>
#include <leeway/internal/text.h>
#include <leeway/internal/writers.h>

#include "core/io/file_system.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace leeway::io {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
    return {errno, std::generic_category()};
}

constexpr std::string_view draftPrefix = ".leeway-draft-";

/// Clears away what killed saves have left in the folder.
void removeAbandonedDrafts(const fs::path& folder) {
    std::error_code error;
    for (fs::directory_iterator entry(folder / ".", error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = toUtf8(entry->path().filename());
        if (name.starts_with(draftPrefix) &&
            name.find_first_not_of("0123456789", draftPrefix.size()) == std::string::npos) {
            removeIfAbandoned(entry->path());
        }
    }
}

fs::path followLinks(fs::path file) {
    std::error_code error;
    for (int hops = 0; hops < 40 && fs::is_symlink(file, error); ++hops) {
        file = file.parent_path() / fs::read_symlink(file, error);
    }
    return file;
}

/// Writes a draft beside the target, and renames it once it is all on the disk.
std::error_code replaceFile(const fs::path& target, bool exists, std::string_view bytes) {
    fs::path draft;
    std::FILE* out = nullptr;
    for (int attempt = 0; out == nullptr; ++attempt) {
        draft = target.parent_path() / fmt::format("{}{}", draftPrefix, attempt);
        out = createDraft(draft, exists);
        if (out == nullptr && errno != EEXIST) {
            return lastError();
        }
    }
    if (exists) {
        copyAccess(target, out);
    }
    std::error_code error;
    if ((bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, out) == 1) && flushToDisk(out)) {
        error = putInPlace(out, draft, target);
    } else {
        error = lastError();
        std::fclose(out);
    }
    if (error) {
        removeIfAbandoned(draft);
    }
    return error;
}

}  // namespace

void writeAtomically(const fs::path& file, std::string_view bytes) {
    const auto refuse = [&](const std::string& cause) {
        throw InputError(toUtf8(file), 0, "cannot be saved: " + cause);
    };
    const fs::path target = followLinks(file);
    std::error_code unknown;
    const fs::file_status old = fs::status(target, unknown);
    if (fs::exists(old) && !fs::is_regular_file(old)) {
        refuse("it is a folder or a device");
    }
    // The administrator may write anything, but a file that its owner has locked is meant to stay.
    if (fs::exists(old) &&
        ((old.permissions() & fs::perms::owner_write) == fs::perms::none || !mayWrite(target))) {
        refuse("it is read-only");
    }
    removeAbandonedDrafts(target.parent_path());
    if (const std::error_code error = replaceFile(target, fs::exists(old), bytes)) {
        refuse(error == std::errc::no_such_file_or_directory ? "its folder does not exist" : error.message());
    }
}

}  // namespace leeway::io
