#include <leeway/internal/writers.h>

#include "core/io/file_system.h"
#include "tests/core/io/reading.h"

#include <atomic>
#include <thread>

#ifdef Q_OS_UNIX
#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <csignal>
#endif

#ifdef Q_OS_LINUX
#include <sys/syscall.h>

namespace {
std::atomic<ino_t> lastSynced;
}  // namespace

// Stands before the C library's, since a sync leaves no other trace.
extern "C" int fsync(int fd) {
    struct stat synced {};
    lastSynced = fstat(fd, &synced) == 0 ? synced.st_ino : 0;
    return static_cast<int>(syscall(SYS_fsync, fd));
}
#endif

namespace leeway::test {

class AtomicFileTest : public QObject {
    Q_OBJECT

private slots:
    void replacesAFileAndLeavesNothingElse() {
        const Scratch scratch;
        const auto file = scratch.write("plan", "old");
        io::writeAtomically(file, "new");
        QCOMPARE(contentOf(file), "new");
        QCOMPARE(std::ranges::distance(std::filesystem::directory_iterator(scratch.path())), 1);
        LEEWAY_REFUSED(io::writeAtomically(scratch.path() / "absent" / "plan", ""),
                       ".*folder does not exist");
        LEEWAY_REFUSED(io::writeAtomically(scratch.path(), ""), ".*is a folder");
        LEEWAY_REFUSED(saveProject(file, Project{}), ".*the start and the end");
        QCOMPARE(contentOf(file), "new");
    }

#ifdef Q_OS_UNIX
    void keepsLinksAndPermissions() {
        using std::filesystem::perms;
        const Scratch scratch;
        const auto file = scratch.write("plan", "old");
        permissions(file, perms::owner_read | perms::owner_write);
        create_symlink("plan", scratch.path() / "link");
        io::writeAtomically(scratch.path() / "link", "new");
        QCOMPARE(contentOf(file), "new");
        QVERIFY(status(file).permissions() == (perms::owner_read | perms::owner_write));
        permissions(file, perms::owner_read);
        LEEWAY_REFUSED(io::writeAtomically(file, ""), ".*read-only");
    }

    /// A limit on file size makes the write fail part way, as a full disk does, or kills the writer there.
    void aFailedOrKilledWriteLeavesTheOldFile() {
        for (const bool killed : {false, true}) {
            const Scratch scratch;
            const auto file = scratch.write("plan", "old");
            const pid_t child = fork();
            QVERIFY(child >= 0);
            if (child == 0) {
                const rlimit small{1000, 1000};
                setrlimit(RLIMIT_FSIZE, &small);
                const rlimit noCoreDump{0, 0};
                setrlimit(RLIMIT_CORE, &noCoreDump);
                std::signal(SIGXFSZ, killed ? SIG_DFL : SIG_IGN);
                _exit(refusalOf([&] {
                          io::writeAtomically(file, std::string(100'000, 'x'));
                      }).contains("cannot be saved")
                          ? 0
                          : 1);
            }
            int outcome = 0;
            waitpid(child, &outcome, 0);
            QVERIFY(killed ? WIFSIGNALED(outcome) : WIFEXITED(outcome) && WEXITSTATUS(outcome) == 0);
            QCOMPARE(contentOf(file), "old");
            QCOMPARE(std::ranges::distance(std::filesystem::directory_iterator(scratch.path())),
                     killed ? 2 : 1);
            io::writeAtomically(file, "new");
            QCOMPARE(contentOf(file), "new");
            QCOMPARE(std::ranges::distance(std::filesystem::directory_iterator(scratch.path())), 1);
        }
    }

    void aDraftInUseIsLeftAlone() {
        const Scratch scratch;
        const auto draft = scratch.path() / ".leeway-draft-0";
        const auto notes = scratch.write(".leeway-draft-notes", "mine");
        std::FILE* held = io::createDraft(draft, true);
        QVERIFY(held != nullptr);
        io::writeAtomically(scratch.path() / "plan", "new");
        QVERIFY(exists(draft));
        std::fclose(held);
        io::writeAtomically(scratch.path() / "plan", "newer");
        QVERIFY(!exists(draft) && exists(notes));
    }

    void savesSideBySideKeepApart() {
        const Scratch scratch;
        std::atomic<int> faults = 0;
        const auto saveOften = [&](const std::string& name) {
            for (int round = 0; round < 40; ++round) {
                const std::string bytes = name + std::to_string(round);
                const QString outcome = refusalOf([&] { io::writeAtomically(scratch.path() / name, bytes); });
                faults += outcome != "accepted" || contentOf(scratch.path() / name) != bytes ? 1 : 0;
            }
        };
        std::thread other(saveOften, "a");
        saveOften("b");
        other.join();
        QCOMPARE(faults.load(), 0);
    }

    void respectsOwnersAndGroups() {
        constexpr uid_t owner = 61'001;
        constexpr uid_t colleague = 61'002;
        constexpr gid_t office = 61'003;
        const Scratch scratch;
        const auto file = scratch.write("plan", "old");
        if (chown(file.c_str(), owner, office) != 0) {
            QSKIP("only the administrator can make files for other users");
        }
        chmod(scratch.path().c_str(), 0777);
        const auto colleagueIsTold = [&](const char* expected) {
            const pid_t child = fork();
            if (child == 0) {
                const bool switched = chdir(scratch.path().c_str()) == 0 && setgroups(1, &office) == 0 &&
                                      setgid(colleague) == 0 && setuid(colleague) == 0;
                _exit(switched && refusalOf([&] { io::writeAtomically("plan", "theirs"); }).contains(expected)
                          ? 0
                          : 1);
            }
            int outcome = 1;
            return waitpid(child, &outcome, 0) == child && outcome == 0;
        };
        struct stat saved {};
        chmod(file.c_str(), 0644);
        io::writeAtomically(file, "new");
        QVERIFY(stat(file.c_str(), &saved) == 0 && saved.st_uid == owner && saved.st_gid == office);

        QVERIFY(colleagueIsTold("read-only"));
        QCOMPARE(contentOf(file), "new");
        chmod(file.c_str(), 0664);
        QVERIFY(colleagueIsTold("accepted"));
        QVERIFY(stat(file.c_str(), &saved) == 0 && saved.st_gid == office && (saved.st_mode & 0777U) == 0664);
    }
#endif

#ifdef Q_OS_LINUX
    void syncsTheFolderLast() {
        const Scratch scratch;
        io::writeAtomically(scratch.path() / "plan", "new");
        struct stat folder {};
        QVERIFY(stat(scratch.path().c_str(), &folder) == 0);
        QCOMPARE(lastSynced.load(), folder.st_ino);
    }
#endif
};

LEEWAY_TEST(AtomicFileTest);

}  // namespace leeway::test

#include "atomic_file_test.moc"
