#include "tests/app/cli.h"

#include <QDir>

namespace leeway::test {

class DocsTest : public QObject {
    Q_OBJECT

private slots:
    void commandsInTheManualRun_data() {
        QTest::addColumn<QStringList>("blocks");
        QStringList pages{"README.md"};
        for (const QString& page : QDir(LEEWAY_SOURCE_DIR "/docs").entryList({"*.md"})) {
            pages << "docs/" + page;
        }
        const QRegularExpression block(
            "^ *```sh\n(.*?)^ *```",
            QRegularExpression::MultilineOption | QRegularExpression::DotMatchesEverythingOption);
        int found = 0;
        for (const QString& page : pages) {
            QStringList blocks;
            const QString text =
                QString::fromStdString(contentOf(LEEWAY_SOURCE_DIR "/" + page.toStdString()));
            for (const auto& match : block.globalMatch(text)) {
                blocks << match.captured(1);
                ++found;
            }
            QTest::newRow(qPrintable(page)) << blocks;
        }
        QVERIFY(found > 0);
    }

    /// A page's blocks share a folder, so one may use the files that an earlier one wrote.
    void commandsInTheManualRun() {
        QFETCH(QStringList, blocks);
        const Workplace place;
        for (const QString& block : blocks) {
            if (!QFile::exists(LEEWAY_BIN_DIR "/leeway") &&
                block.contains(QRegularExpression(R"((^|\s)leeway\s)"))) {
                QSKIP("the rest of this page needs the window, which is not built");
            }
            QProcess shell;
            place.start(shell, "bash", {"-e", "-o", "pipefail", "-c", block});
            const Outcome outcome = Workplace::finish(shell);
            QVERIFY2(outcome.exitCode == 0, qPrintable(block + outcome.err));
        }
    }
};

LEEWAY_TEST(DocsTest);

}  // namespace leeway::test

#include "docs_test.moc"
