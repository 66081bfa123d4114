#include <leeway/internal/writers.h>

#include "tests/core/io/reading.h"

#ifdef Q_OS_UNIX
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <csignal>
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
        }
    }
#endif
};

LEEWAY_TEST(AtomicFileTest);

}  // namespace leeway::test

#include "atomic_file_test.moc"
