#pragma once

#include "ui/window/commands.h"
#include "ui/window/project_files.h"

namespace leeway::ui {

class FileMenu : public CommandMenu {
    Q_OBJECT

public:
    FileMenu(Document& document, ProjectFiles& files, QMenu* exports, QWidget* window);

    [[nodiscard]] QAction* openCommand() const { return open_; }

private:
    void listRecent(QMenu& menu);

    ProjectFiles& files_;
    QAction* open_;
};

}  // namespace leeway::ui
