#pragma once

#include "ui/export/export.h"
#include "ui/window/messages.h"

namespace leeway::ui {

/// Carries out exports, and says how they went. `target` is the file or folder to name then.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Workspace& workspace, Messages& messages);
    /// Finishes what the user asked for.
    ~Exporter() override;

    /// Runs `write` in the background.
    void write(const QString& target, std::function<void()> write);
    /// The same, after simulating the shown plan.
    void writeResults(const QString& target, std::function<void(const Results&)> write);
    [[nodiscard]] bool isBusy() const { return worker_.isBusy(); }

signals:
    void busyChanged();
    void finished(const QString& text);
    void failed(const QString& message);

private:
    Workspace& workspace_;
    Worker worker_;
};

}  // namespace leeway::ui
