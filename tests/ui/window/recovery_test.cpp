#include "tests/ui/window/driver.h"

#include <QDir>

namespace leeway::test {

class RecoveryTest : public QObject {
    Q_OBJECT

    static QStringList copies() { return QDir(ui::Recovery::folder()).entryList({"*.leeway"}); }

    /// Sets p to 20%, and at once lets an exception end the window.
    static void crash() {
        struct Fault {};
        try {
            Driver user;
            user.open(user.writeProject("a.leeway", 8));
            user.type("p", "20");
            throw Fault();
        } catch (const Fault&) {
            QCOMPARE(copies().size(), 1);
        }
    }

    static void recover(Driver& user) {
        user.clickText("Recover", &user.find<QWidget>("offer"));
        Driver::waitFor([&] { return user.document.isOpen(); }, "the recovered work");
    }

private slots:
    void cleanup() { QDir(ui::Recovery::folder()).removeRecursively(); }

    void aCopyIsKeptOnlyWhileTheWindowRuns() {
        {
            Driver user;
            user.open(user.writeProject("a.leeway", 8));
            user.type("p", "20");
            Driver::waitFor([] { return !copies().isEmpty(); }, "a recovery copy");
            QVERIFY2(!ui::Recovery::findAbandoned(), "a running window's work is not abandoned");
        }
        QCOMPARE(copies(), QStringList());
    }

    void anExceptionKeepsTheLatestWork() {
        crash();
        const QStringList left = copies();
        Driver user;
        QVERIFY(user.banner("offer").contains("a.leeway"));
        recover(user);
        QCOMPARE(user.document.settings().p, 0.2);
        QVERIFY(user.window.isWindowModified());
        QTRY_VERIFY(copies().size() == 1 && copies() != left);
        user.trigger("saveAs");
        user.answerFileDialog(user.path("kept.leeway"));
        QTRY_VERIFY(copies().isEmpty());
    }

    void recoveredWorkThatIsDiscardedStaysGone() {
        crash();
        Driver user;
        recover(user);
        user.trigger("close");
        user.answer(QMessageBox::Discard);
        QVERIFY(!user.document.isOpen() && !user.document.isModified());
        QTRY_VERIFY(copies().isEmpty());
        user.open(user.writeProject("b.leeway", 5));
        QVERIFY(user.document.isOpen() && !user.window.isWindowModified());
    }
};

LEEWAY_TEST(RecoveryTest);

}  // namespace leeway::test

#include "recovery_test.moc"
