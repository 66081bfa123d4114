#include "tests/ui/window/driver.h"
#include "ui/charts/chart_view.h"
#include "ui/dialogs/compare_dialog.h"
#include "ui/dialogs/history_dialog.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/map/map_view.h"
#include "ui/style/colours.h"
#include "ui/window/appearance.h"

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QSlider>

namespace leeway::test {

class AccessTest : public QObject {
    Q_OBJECT

    static bool isControl(const QWidget* widget) {
        const bool partOfAnother = qobject_cast<QLineEdit*>(widget->parent()) ||
                                   qobject_cast<QTabBar*>(widget->parent()) ||
                                   qobject_cast<ui::MapView*>(widget->parent());
        const bool takesInput = widget->inherits("QAbstractButton") || widget->inherits("QAbstractSpinBox") ||
                                widget->inherits("QComboBox") || widget->inherits("QSlider") ||
                                widget->inherits("QTableView") || qobject_cast<const ui::MapView*>(widget);
        return takesInput && !partOfAnother && widget->isVisible() && widget->isEnabled();
    }

    /// What is wrong with the widgets that are on show.
    static QStringList faultsIn(const QWidget& window) {
        QCoreApplication::processEvents();
        QStringList faults;
        for (const QWidget* widget : window.findChildren<QWidget*>()) {
            const QString text = widget->property("text").toString();
            const QString name =
                QString("%1 %2 %3").arg(widget->metaObject()->className(), widget->objectName(), text);
            if (isControl(widget) && widget->accessibleName().isEmpty() &&
                (!widget->inherits("QAbstractButton") || text.size() <= 1)) {
                faults << name + " has no name";
            }
            if (isControl(widget) && (widget->focusPolicy() & Qt::TabFocus) == 0) {
                faults << name + " cannot be reached with Tab";
            }
            const auto* label = qobject_cast<const QLabel*>(widget);
            if (label && label->isVisible() && !text.isEmpty() &&
                (label->wordWrap() ? label->heightForWidth(label->width()) > label->height()
                                   : label->sizeHint().width() > label->width())) {
                faults << name + " is clipped";
            }
        }
        return faults;
    }

private slots:
    void everyTabIsNamedReachableAndWholeAt1366By768() {
        Driver user;
        QCOMPARE(faultsIn(user.window).join('\n'), "");
        user.openAndSolve(user.writeProject(
            "a.leeway", 12, [](Project& project) { project.settings.method = Method::Simheuristic; }));
        for (auto* tabs : user.window.findChildren<QTabWidget*>()) {
            for (int tab = 0; tab < tabs->count(); ++tab) {
                tabs->setCurrentIndex(tab);
                QCOMPARE(faultsIn(user.window).join('\n'), "");
            }
        }
        QCOMPARE(user.window.size(), QSize(1366, 740));
        QCOMPARE(user.window.page().count(), 3);
        QVERIFY(user.window.page().charts().width() > 300);
    }

    void theDialogsAreToo() {
        Driver user;
        const auto check = [&](QDialog& dialog) {
            QCOMPARE(faultsIn(dialog).join('\n'), "");
            QVERIFY(dialog.width() <= 1366 && dialog.height() <= 700);
            dialog.reject();
        };
        user.open(user.write("stops.csv", "name,x,y\nA,0,0\nB,1,1\n"));
        check(user.dialog<ui::ImportDialog>());
        user.open(user.write("log.csv", "delay\n1\n2\n3\n5\n8\n9\n13\n"));
        check(user.dialog<ui::HistoryDialog>());
        user.trigger("compare");
        check(user.dialog<ui::CompareDialog>());
    }

    void theWindowFitsFullHdAtDoubleScale() {
        Driver user;
        user.openAndSolve(user.writeProject("a.leeway", 8));
        const QSize least = user.window.minimumSizeHint();
        QVERIFY2(least.width() <= 960 && least.height() <= 500,
                 qPrintable(QString("%1 x %2").arg(least.width()).arg(least.height())));
    }

    void noShortcutIsTakenTwice() {
        const Driver user;
        QSet<QKeySequence> taken;
        for (const QAction* action : user.window.findChildren<QAction*>()) {
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!taken.contains(keys), qPrintable(keys.toString()));
                taken << keys;
            }
        }
        QVERIFY(taken.size() > 15);
    }

    void theLayoutAndTheAppearanceAreRemembered() {
        QList<int> columns;
        {
            Driver user;
            user.open(user.writeProject("a.leeway", 8));
            user.window.page().setSizes({330, 560, 470});
            columns = user.window.page().sizes();
            ui::setAppearance(ui::Appearance::Dark);
            QTRY_COMPARE(ui::shadeOf(user.window.page().mapPanel().map().palette()), ui::Shade::Dark);
            user.window.close();
        }
        Driver user;
        user.open(user.writeProject("a.leeway", 8));
        QCOMPARE(user.window.page().sizes(), columns);
        QCOMPARE(ui::rememberedAppearance(), ui::Appearance::Dark);
        ui::setAppearance(ui::Appearance::System);
        QSettings().remove("layout");
    }
};

LEEWAY_TEST(AccessTest);

}  // namespace leeway::test

#include "access_test.moc"
