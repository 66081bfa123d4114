#pragma once

#include "ui/window/plan_page.h"
#include "ui/window/project_files.h"

#include <QMainWindow>

namespace leeway::ui {

/// Puts the pages, the menus and the status bar around one workspace.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    [[nodiscard]] Workspace& workspace() { return workspace_; }
    [[nodiscard]] ProjectFiles& files() { return files_; }
    [[nodiscard]] Messages& messages() { return *messages_; }
    [[nodiscard]] PlanPage& page() { return *page_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPages();
    void addMenusAndStatus();
    void showTitle();

    Workspace workspace_;
    Messages* messages_;
    PlanPage* page_;
    ProjectFiles files_;
    bool mayClose_ = false;
};

}  // namespace leeway::ui
