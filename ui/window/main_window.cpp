#include "ui/window/main_window.h"

#include "ui/dialogs/questions.h"
#include "ui/window/edit_menu.h"
#include "ui/window/export_menu.h"
#include "ui/window/file_menu.h"
#include "ui/window/plan_menu.h"
#include "ui/window/roads_menu.h"
#include "ui/window/start_page.h"
#include "ui/window/status_bar.h"
#include "ui/window/steer_menu.h"
#include "ui/window/view_menu.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QToolButton>

namespace leeway::ui {
namespace {

constexpr const char* geometryKey = "layout/geometry";

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.isEmpty() ? QString() : urls.front().toLocalFile();
}

/// The main commands, for the menu bar's corner, where they cost no height.
QWidget* makeCorner(const FileMenu& file, PlanMenu& plan, ExportMenu& exports) {
    auto* open = new QToolButton;
    open->setDefaultAction(file.openCommand());
    auto* out = new QToolButton;
    out->setDefaultAction(exports.menuAction());
    out->setPopupMode(QToolButton::InstantPopup);
    auto* corner = new QWidget;
    auto* layout = new QHBoxLayout(corner);
    layout->setContentsMargins(0, 1, 6, 1);
    layout->setSpacing(4);
    for (QWidget* button : std::initializer_list<QWidget*>{open, plan.makeSolveButton(), out}) {
        button->setMinimumWidth(5 * button->fontMetrics().height());
        layout->addWidget(button);
    }
    return corner;
}

}  // namespace

MainWindow::MainWindow()
    : messages_(new Messages(workspace_)),
      page_(new PlanPage(workspace_)),
      files_(workspace_, *messages_, page_->mapPanel().map(), this) {
    addPages();
    addMenusAndStatus();
    setAcceptDrops(true);
    if (!restoreGeometry(QSettings().value(geometryKey).toByteArray())) {
        const QSize wanted(1440, 900);
        // The title bar and the borders come on top.
        const QSize room = screen()->availableSize() - QSize(16, 48);
        resize(wanted.boundedTo(room));
        setWindowState(wanted.boundedTo(room) == wanted ? Qt::WindowNoState : Qt::WindowMaximized);
    }
    connect(&files_, &ProjectFiles::titleChanged, this, &MainWindow::showTitle);
    connect(&workspace_.document.undoStack(), &QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    connect(&page_->settings(), &SettingsColumn::historyWanted, &files_, &ProjectFiles::chooseHistory);
    connect(&page_->progress(), &ProgressPanel::loaded, messages_, &Messages::showNotices);
    connect(&page_->progress(), &ProgressPanel::failed, messages_, &Messages::showError);
    files_.offerRecovery();
}

MainWindow::~MainWindow() {
    // The children refer to the members, so they go first.
    hide();
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    page_->stops().disconnect();
    delete menuBar();
    qDeleteAll(findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    delete statusBar();
    delete centralWidget();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (workspace_.document.isModified() && !mayClose_) {
        event->ignore();
        files_.settle([this] {
            mayClose_ = true;
            close();
        });
        return;
    }
    workspace_.planner.stop();
    QSettings().setValue(geometryKey, saveGeometry());
    page_->rememberLayout();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Accepting a move would have the file manager delete the file.
    event->setDropAction(Qt::CopyAction);
    event->accept();
    files_.open({droppedFile(*event)});
}

void MainWindow::addPages() {
    auto* start = new StartPage;
    auto* pages = new QStackedWidget;
    pages->addWidget(start);
    pages->addWidget(page_);
    auto* layout = new QVBoxLayout;
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(messages_);
    layout->addWidget(pages, 1);
    setCentralWidget(new QWidget);
    centralWidget()->setLayout(layout);
    start->setFocus();

    connect(start, &StartPage::browseRequested, &files_, &ProjectFiles::chooseAndOpen);
    connect(start, &StartPage::openRequested, this, [this](const QString& file) { files_.open({file}); });
    connect(&workspace_.document, &Document::replaced, pages, [this, pages] {
        pages->setCurrentIndex(workspace_.document.isOpen() ? 1 : 0);
        pages->currentWidget()->setFocus();
    });
}

void MainWindow::addMenusAndStatus() {
    auto* exports = new ExportMenu(workspace_, page_->charts(), *messages_, this);
    auto* file = new FileMenu(workspace_.document, files_, exports, this);
    auto* plan = new PlanMenu(workspace_, *page_, this);
    menuBar()->addMenu(file);
    menuBar()->addMenu(new EditMenu(workspace_, *page_, this));
    menuBar()->addMenu(plan);
    menuBar()->addMenu(new SteerMenu(workspace_, *page_, this));
    menuBar()->addMenu(new RoadsMenu(workspace_, page_->mapPanel().map(), *messages_, this));
    menuBar()->addMenu(new ViewMenu(workspace_, *page_, this));
    QMenu* help = menuBar()->addMenu(tr("&Help"));
    help->addAction(tr("&Quick Guide"), QKeySequence::HelpContents, this,
                    [this] { Questions::showGuide(this); });
    help->addAction(tr("&About Leeway"), this, [this] { Questions::showAbout(this); });
    menuBar()->setCornerWidget(makeCorner(*file, *plan, *exports));

    auto* status = new StatusBar(workspace_);
    setStatusBar(status);
    const auto showActivity = [this, status, exports] {
        status->setActivity(exports->exporter().isBusy() ? tr("Exporting…") : files_.activity());
    };
    connect(&files_, &ProjectFiles::activityChanged, status, showActivity);
    connect(&exports->exporter(), &Exporter::busyChanged, status, showActivity);
    connect(messages_, &Messages::confirmed, status, &StatusBar::mention);
}

void MainWindow::showTitle() {
    const bool open = !files_.title().isEmpty();
    setWindowModified(false);
    setWindowTitle(open ? files_.title().replace("[*]", "[*][*]") + "[*]" : QString());
    setWindowModified(open && workspace_.document.isModified());
}

}  // namespace leeway::ui
