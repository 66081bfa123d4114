#pragma once

#include "ui/export/export.h"
#include "ui/window/messages.h"

#include <deque>

namespace leeway::ui {

/// Carries out exports, and says how they went. `target` is the file or folder to name then.
class Exporter : public QObject {
    Q_OBJECT

public:
    using Steps = std::function<std::vector<ExportStep>(const Results&)>;

    Exporter(Workspace& workspace, Messages& messages);
    /// Finishes what the user asked for.
    ~Exporter() override;

    /// Runs `write` in the background.
    void write(const QString& target, std::function<void()> write);
    /// Drawing must be done on the window's thread: it is queued, a file to each turn of the event loop.
    void draw(const QString& target, std::function<void()> draw);
    /// Simulates the shown plan in the background, then draws the steps that the results give.
    void drawResults(const QString& target, const Steps& steps);
    [[nodiscard]] bool isBusy() const { return worker_.isBusy() || !drawings_.empty(); }

signals:
    void busyChanged();
    void finished(const QString& text);
    void failed(const QString& message);

private:
    struct Drawing {
        QString target;
        std::function<void()> draw;
    };

    void drawNext();
    void announce(const QString& target);

    Workspace& workspace_;
    std::deque<Drawing> drawings_;
    QTimer turn_;
    Worker worker_;
};

}  // namespace leeway::ui
