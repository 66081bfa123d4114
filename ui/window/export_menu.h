#pragma once

#include "ui/export/results.h"
#include "ui/results/chart_column.h"
#include "ui/window/commands.h"
#include "ui/window/messages.h"

namespace leeway::ui {

/// Writes the shown plan, the charts and the report to files. Nothing stale is ever offered.
class ExportMenu : public CommandMenu {
    Q_OBJECT

public:
    ExportMenu(Workspace& workspace, ChartColumn& charts, Messages& messages, QWidget* window);

    [[nodiscard]] bool isBusy() const { return worker_.isBusy(); }

signals:
    void busyChanged();

private:
    using Write = std::function<void(const QString& file)>;

    /// A command that asks for a file, and is enabled while `possible` holds and the results are current.
    void addExport(const char* key, const QString& text, const QStringList& filters,
                   const std::function<bool()>& possible, const Write& write);
    void addChart(const char* key, const QString& text, ChartKind kind);
    void addRoutes();
    void addBundles();
    void writeEverything(const QString& folder);
    /// Runs `write` in the background, and says when `target` is done.
    void writeLater(const QString& target, std::function<void()> write);
    /// Simulates in the background, then has `draw` write the results on this thread, as drawing must.
    void drawResults(const QString& target, const std::function<void(const Results&)>& draw);
    void drawNow(const QString& target, const std::function<void()>& draw);
    void refresh();

    Planner& planner_;
    ChartColumn& charts_;
    Messages& messages_;
    std::vector<std::pair<QAction*, std::function<bool()>>> conditions_;
    Worker worker_;
};

}  // namespace leeway::ui
