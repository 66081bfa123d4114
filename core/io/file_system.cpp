#include "core/io/file_system.h"

#include <cerrno>
#include <vector>

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace leeway::io {

#ifdef _WIN32

std::FILE* createDraft(const std::filesystem::path& draft, bool /*isPrivate*/) {
    return _wfopen(draft.c_str(), L"wbx");
}

void removeIfAbandoned(const std::filesystem::path& draft) {
    _wunlink(draft.c_str());  // Fails while the draft is open.
}

bool mayWrite(const std::filesystem::path& file) {
    return _waccess(file.c_str(), 2) == 0;
}

void copyAccess(const std::filesystem::path& /*file*/, std::FILE* /*draft*/) {}

bool flushToDisk(std::FILE* draft) {
    return std::fflush(draft) == 0 && _commit(_fileno(draft)) == 0;
}

std::error_code putInPlace(std::FILE* out, const std::filesystem::path& draft,
                           const std::filesystem::path& target) {
    std::fclose(out);
    std::error_code error;
    std::filesystem::rename(draft, target, error);
    return error;
}

#else

namespace {

bool stillHasName(int descriptor, const std::filesystem::path& name) {
    struct stat held {};
    struct stat named {};
    return fstat(descriptor, &held) == 0 && lstat(name.c_str(), &named) == 0 && held.st_dev == named.st_dev &&
           held.st_ino == named.st_ino;
}

void copyAccessList([[maybe_unused]] const std::filesystem::path& file, [[maybe_unused]] int draft) {
#ifdef __linux__
    constexpr const char* name = "system.posix_acl_access";
    std::vector<char> list(std::size_t{1} << 16U);
    if (const ssize_t size = getxattr(file.c_str(), name, list.data(), list.size()); size > 0) {
        fsetxattr(draft, name, list.data(), size, 0);
    } else {
        fremovexattr(draft, name);  // One that the folder handed down.
    }
#endif
}

}  // namespace

std::FILE* createDraft(const std::filesystem::path& draft, bool isPrivate) {
    const int descriptor =
        open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, isPrivate ? 0600 : 0666);
    if (descriptor < 0) {
        return nullptr;
    }
    // The lock ends with the program. Just before it was taken, another save may have removed the draft.
    if (flock(descriptor, LOCK_EX) == 0 && !stillHasName(descriptor, draft)) {
        close(descriptor);
        errno = EEXIST;
        return nullptr;
    }
    return fdopen(descriptor, "wb");
}

void removeIfAbandoned(const std::filesystem::path& draft) {
    const int descriptor = open(draft.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return;
    }
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 && stillHasName(descriptor, draft)) {
        unlink(draft.c_str());
    }
    close(descriptor);
}

bool mayWrite(const std::filesystem::path& file) {
    return faccessat(AT_FDCWD, file.c_str(), W_OK, AT_EACCESS) == 0;
}

void copyAccess(const std::filesystem::path& file, std::FILE* draft) {
    struct stat old {};
    if (stat(file.c_str(), &old) != 0) {
        return;
    }
    const int descriptor = fileno(draft);
    mode_t mode = old.st_mode & 0777U;
    if (fchown(descriptor, old.st_uid, old.st_gid) != 0 &&
        fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) != 0) {
        // The user's own group must not gain what the file's group had.
        mode &= 0707U | (mode & 07U) << 3U;
    }
    copyAccessList(file, descriptor);
    fchmod(descriptor, mode);  // Some file systems have no permissions to keep.
}

bool flushToDisk(std::FILE* draft) {
    return std::fflush(draft) == 0 && fsync(fileno(draft)) == 0;
}

std::error_code putInPlace(std::FILE* out, const std::filesystem::path& draft,
                           const std::filesystem::path& target) {
    std::error_code error;
    std::filesystem::rename(draft, target, error);
    std::fclose(out);
    // Not every folder can be opened or synced, and the file is in place either way.
    const int folder = open((target.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return error;
}

#endif

}  // namespace leeway::io
