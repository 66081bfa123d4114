#include "tests/app/cli.h"

#ifdef Q_OS_LINUX
#include <fcntl.h>
#include <unistd.h>
#include <csignal>
#endif

namespace leeway::test {

class SignalsTest : public QObject {
    Q_OBJECT

private slots:
#ifdef Q_OS_LINUX
    /// Standard error goes to a pseudo-terminal, where the bar shows that the search has a plan.
    void aTerminalGetsABarAndCtrlCTheBestPlan() {
        const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
        if (terminal < 0) {
            QSKIP("there are no pseudo-terminals here, as in a chroot without /dev/pts");
        }
        QVERIFY(grantpt(terminal) == 0 && unlockpt(terminal) == 0);
        const Workplace place;
        QProcess process;
        process.setStandardErrorFile(ptsname(terminal));
        place.start(process, LEEWAY_BIN_DIR "/leeway-cli",
                    {"solve", "resources/examples/small.txt", "--time", "3600", "--json"});
        QString shown;
        const auto shows = [&](const char* pattern) {
            QByteArray bytes(4096, '\0');
            bytes.resize(std::max<ssize_t>(0, read(terminal, bytes.data(), bytes.size())));
            return shown.append(bytes).contains(QRegularExpression(pattern));
        };
        QTRY_VERIFY_WITH_TIMEOUT(shows("0%  expected reward [1-9]"), 60'000);
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        const Outcome outcome = Workplace::finish(process);
        LEEWAY_EXITS(outcome, 0);
        QVERIFY(outcome.json()["expected_reward"].toDouble() > 0);
        QTRY_VERIFY(shows("Stopped early"));
        close(terminal);
    }

    /// The shell sends the signal again and again, from the program's start to its end.
    void anIgnoredInterruptStaysIgnored() {
        const Workplace place;
        QProcess shell;
        place.start(shell, "bash",
                    {"-c",
                     "trap '' INT; leeway-cli solve resources/examples/small.txt --time 0.4 --brief & "
                     "while kill -INT $!; do sleep 0.02; done; wait $!"});
        const Outcome outcome = Workplace::finish(shell);
        LEEWAY_EXITS(outcome, 0);
        QVERIFY2(outcome.out.contains("Expected reward") && !outcome.err.contains("Stopped early"),
                 qPrintable(outcome.err));
    }
#endif
};

LEEWAY_TEST(SignalsTest);

}  // namespace leeway::test

#include "signals_test.moc"
