#include "ui/window/commands.h"

namespace leeway::ui {

CommandMenu::CommandMenu(const QString& title, Document& document, QWidget* parent)
    : QMenu(title, parent), document_(document) {}

QAction* CommandMenu::addCommand(const char* key, const QString& text, const QKeySequence& shortcut,
                                 const std::function<void()>& act) {
    QAction* command = addAction(text);
    command->setObjectName(key);
    command->setShortcut(shortcut);
    connect(command, &QAction::triggered, this, act);
    return command;
}

QAction* CommandMenu::addDocumentCommand(const char* key, const QString& text, const QKeySequence& shortcut,
                                         const std::function<void()>& act) {
    QAction* command = addCommand(key, text, shortcut, act);
    command->setEnabled(document_.isOpen());
    connect(&document_, &Document::replaced, command,
            [this, command] { command->setEnabled(document_.isOpen()); });
    return command;
}

}  // namespace leeway::ui
