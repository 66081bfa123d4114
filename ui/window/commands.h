#pragma once

#include "ui/document/document.h"

#include <QMenu>

#include <functional>

namespace leeway::ui {

/// A menu of commands, each with an object name.
class CommandMenu : public QMenu {
public:
    CommandMenu(const QString& title, Document& document, QWidget* parent);

protected:
    QAction* addCommand(const char* key, const QString& text, const QKeySequence& shortcut,
                        const std::function<void()>& act);
    /// A command that is enabled while a document is open.
    QAction* addDocumentCommand(const char* key, const QString& text, const QKeySequence& shortcut,
                                const std::function<void()>& act);

    Document& document_;
};

}  // namespace leeway::ui
