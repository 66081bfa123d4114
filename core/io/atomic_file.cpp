#include <leeway/error.h>
#include <leeway/internal/writers.h>

#include "core/io/text/text.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace leeway::io {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
    return {errno, std::generic_category()};
}

/// Fails if the file exists.
std::FILE* createFile(const fs::path& file) {
#ifdef _WIN32
    return _wfopen(file.c_str(), L"wbx");
#else
    return std::fopen(file.c_str(), "wbx");
#endif
}

bool flushToDisk(std::FILE* out) {
#ifdef _WIN32
    return std::fflush(out) == 0 && _commit(_fileno(out)) == 0;
#else
    return std::fflush(out) == 0 && fsync(fileno(out)) == 0;
#endif
}

fs::path followLinks(fs::path file) {
    std::error_code error;
    for (int hops = 0; hops < 40 && fs::is_symlink(file, error); ++hops) {
        file = file.parent_path() / fs::read_symlink(file, error);
    }
    return file;
}

/// Writes a draft beside the target, and renames it once it is all on the disk.
std::error_code replaceFile(const fs::path& target, const fs::file_status& old, std::string_view bytes) {
    fs::path draft;
    std::FILE* out = nullptr;
    for (int attempt = 0; out == nullptr; ++attempt) {
        draft = target.parent_path() / fmt::format(".leeway-draft-{}", attempt);
        out = createFile(draft);
        if (out == nullptr && errno != EEXIST) {
            return lastError();
        }
    }
    std::error_code ignored;
    if (fs::exists(old)) {
        // Some file systems have no permissions to keep.
        fs::permissions(draft, old.permissions(), ignored);
    }
    std::error_code error;
    if ((!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, out) != 1) || !flushToDisk(out)) {
        error = lastError();
    }
    if (std::fclose(out) != 0 && !error) {
        error = lastError();
    }
    if (!error) {
        fs::rename(draft, target, error);
    }
    if (error) {
        fs::remove(draft, ignored);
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
    if (fs::exists(old) && (old.permissions() & fs::perms::owner_write) == fs::perms::none) {
        refuse("it is read-only");
    }
    if (const std::error_code error = replaceFile(target, old, bytes)) {
        refuse(error == std::errc::no_such_file_or_directory ? "its folder does not exist" : error.message());
    }
}

}  // namespace leeway::io
