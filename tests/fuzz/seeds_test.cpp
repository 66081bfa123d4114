#include "tests/fuzz/targets.h"
#include "tests/support/testing.h"

#include <QDirIterator>

namespace leeway::test {

/// A seed is accepted, unless its name starts with "refused". A broken promise throws and fails the test.
class SeedsTest : public QObject {
    Q_OBJECT

private slots:
    void seedsKeepTheirResult() {
        int seeds = 0;
        for (QDirIterator files(LEEWAY_SOURCE_DIR "/tests/fuzz/seeds", QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext(); ++seeds) {
            const QFileInfo seed(files.next());
            QFile file(seed.filePath());
            QVERIFY(file.open(QIODevice::ReadOnly));
            const bool accepted =
                fuzz::feed(seed.dir().dirName().toStdString(), file.readAll().toStdString());
            QVERIFY2(accepted != seed.fileName().startsWith("refused"), qPrintable(seed.filePath()));
        }
        QVERIFY(seeds >= 8);
    }
};

LEEWAY_TEST(SeedsTest);

}  // namespace leeway::test

#include "seeds_test.moc"
