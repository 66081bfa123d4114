#include "tests/ui/window/driver.h"

#include "tests/support/instances.h"
#include "ui/document/paths.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace leeway::test {

void searchForLong(Project& project) {
    project.settings.iterations.reset();
    project.settings.seconds = 3600;
}

Driver::Driver() {
    for (const QTableView* table : window.findChildren<QTableView*>()) {
        new QAbstractItemModelTester(table->model(), table->model());
    }
    window.files().setAdjustment([](OpenedProject& opened) {
        Settings& settings = opened.project.settings;
        if (!settings.seconds && !settings.iterations) {
            settings.iterations = 200;
        }
    });
    window.setWindowState(Qt::WindowNoState);
    window.resize(1366, 740);
    window.show();
    waitFor([this] { return window.isActiveWindow(); }, "the window");
}

QString Driver::writeProject(const QString& name, int stops, const std::function<void(Project&)>& change) {
    Project project{randomInstance(7, stops, 2, 130)};
    project.instance.name = "sample";
    project.settings.iterations = 200;
    project.settings.threads = 1;
    if (change) {
        change(project);
    }
    saveProject(ui::toPath(path(name)), project);
    return path(name);
}

QString Driver::write(const QString& name, const QByteArray& content) {
    QFile file(path(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size()) {
        throw std::runtime_error("cannot write " + name.toStdString());
    }
    return file.fileName();
}

QByteArray Driver::read(const QString& name) const {
    QFile file(path(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void Driver::open(const QString& file) {
    trigger("open");
    answerFileDialog(file);
    waitFor([this] { return window.files().activity().isEmpty(); }, "the file to be read");
}

void Driver::openAndSolve(const QString& file) {
    open(file);
    if (!banner("error").isEmpty()) {
        throw std::runtime_error(banner("error").toStdString());
    }
    waitForRest();
}

void Driver::trigger(const char* command) {
    auto& action = find<QAction>(command);
    if (!action.isEnabled()) {
        throw std::runtime_error(std::string(command) + " is disabled");
    }
    action.trigger();
}

void Driver::type(const char* box, const QString& text, const QWidget* within) {
    auto& field = find<QDoubleSpinBox>(box, within);
    reveal(field);
    field.selectAll();
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Enter);
}

void Driver::choose(const char* choice, const QString& item, const QWidget* within) {
    auto& box = find<QComboBox>(choice, within);
    reveal(box);
    const int index = box.findText(item);
    if (index < 0) {
        throw std::runtime_error("there is no item " + item.toStdString());
    }
    box.setCurrentIndex(index);
    emit box.activated(index);
}

void Driver::click(const char* button, const QWidget* within) {
    auto& target = find<QAbstractButton>(button, within);
    reveal(target);
    QTest::mouseClick(&target, Qt::LeftButton, {}, {8, target.height() / 2});
}

void Driver::clickText(const QString& text, const QWidget* within) {
    for (QPushButton* button : within->findChildren<QPushButton*>()) {
        if (button->text() == text && !button->isHidden()) {
            QTest::mouseClick(button, Qt::LeftButton);
            return;
        }
    }
    throw std::runtime_error("there is no button " + text.toStdString());
}

void Driver::answerFileDialog(const QString& file) {
    auto& chooser = dialog<QFileDialog>();
    chooser.setOption(QFileDialog::DontConfirmOverwrite);
    // Typing does this too, but only where the field has the focus.
    find<QAbstractItemView>("listView", &chooser).clearSelection();
    find<QLineEdit>("fileNameEdit", &chooser).setText(file);
    static_cast<QDialog&>(chooser).accept();
}

void Driver::answer(QMessageBox::StandardButton button) {
    QTest::mouseClick(dialog<QMessageBox>().button(button), Qt::LeftButton);
}

void Driver::clickCell(const char* table, int row, int column, bool onTickBox) {
    auto& view = find<QTableView>(table);
    reveal(view);
    const QModelIndex index = view.model()->index(row, column);
    view.scrollTo(index);
    const QRect area = view.visualRect(index);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      {onTickBox ? area.left() + 9 : area.right() - 3, area.center().y()});
}

void Driver::dragOver(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers keys) {
    QTest::mousePress(&widget, Qt::LeftButton, {}, from);
    for (const QPoint point : {from + QPoint(20, 0), to}) {
        QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton, Qt::LeftButton,
                         keys);
        QCoreApplication::sendEvent(&widget, &move);
    }
}

void Driver::reveal(QWidget& widget) {
    for (auto* tabs : widget.window()->findChildren<QTabWidget*>()) {
        for (int tab = 0; tab < tabs->count(); ++tab) {
            if (tabs->widget(tab)->isAncestorOf(&widget) || tabs->widget(tab) == &widget) {
                tabs->setCurrentIndex(tab);
            }
        }
    }
}

void Driver::waitFor(const std::function<bool()>& condition, const char* what) {
    if (!QTest::qWaitFor(condition, 40'000)) {
        throw std::runtime_error(std::string("gave up waiting for ") + what);
    }
}

void Driver::waitForRest() {
    waitFor(
        [this] {
            return !planner.isActive() && !window.workspace().simulator.isBusy() &&
                   !label("state").endsWith(u'…');
        },
        "the search to end");
}

QString Driver::label(const char* name) {
    return find<QLabel>(name).text();
}

QString Driver::banner(const char* name) {
    return find<ui::Banner>(name).text();
}

QString Driver::cell(const char* table, int row, int column) {
    return find<QTableView>(table).model()->index(row, column).data().toString();
}

bool Driver::figuresLookCurrent() {
    return find<QWidget>("figures").isEnabled();
}

}  // namespace leeway::test
