#include "ui/window/file_menu.h"

#include "ui/window/recent_files.h"
#include "ui/window/start_page.h"

#include <QDir>

namespace leeway::ui {

FileMenu::FileMenu(Document& document, ProjectFiles& files, QMenu* exports, QWidget* window)
    : CommandMenu(tr("&File"), document, window),
      files_(files),
      open_(addCommand("open", tr("&Open…"), QKeySequence::Open, [&files] { files.chooseAndOpen(); })) {
    QMenu* recent = addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecent(*recent); });
    QMenu* examples = addMenu(tr("Open E&xample"));
    for (const Example& example : StartPage::examples()) {
        examples->addAction(example.title, this, [&files, file = example.file] { files.open({file}); });
    }
    addCommand("importHistory", tr("Import &History…"), tr("Ctrl+I"), [&files] { files.chooseHistory(); });
    addCommand("template", tr("Save a &Template…"), {}, [&files] { files.saveTemplate(); });
    addSeparator();
    addDocumentCommand("save", tr("&Save"), QKeySequence::Save, [&files] { files.save(); });
    addDocumentCommand("saveAs", tr("Save &As…"), tr("Ctrl+Shift+S"), [&files] { files.saveAs(); });
    addMenu(exports);
    addSeparator();
    addDocumentCommand("close", tr("&Close"), tr("Ctrl+W"), [&files] { files.close(); });
    addCommand("quit", tr("&Quit"), tr("Ctrl+Q"), [window] {
        window->close();
    })->setMenuRole(QAction::QuitRole);
}

void FileMenu::listRecent(QMenu& menu) {
    menu.clear();
    const QStringList files = recentFiles();
    for (const QString& file : files) {
        menu.addAction(QDir::toNativeSeparators(file).replace('&', "&&"), this,
                       [this, file] { files_.open({file}); });
    }
    menu.addSeparator();
    menu.addAction(tr("&Clear the List"), this, clearRecentFiles)->setEnabled(!files.isEmpty());
}

}  // namespace leeway::ui
