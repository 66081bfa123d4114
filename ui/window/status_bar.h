#pragma once

#include "ui/document/workspace.h"

#include <QStatusBar>

class QLabel;
class QProgressBar;

namespace leeway::ui {

/// Says what Leeway is doing and how far it is, and what is open.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Workspace& workspace, QWidget* parent = nullptr);

    /// Work besides the search, such as "Saving…"; empty for none.
    void setActivity(const QString& activity);
    /// Shows the text for a few seconds.
    void mention(const QString& text);

private:
    void refresh();
    static QString fleetInBrief(const Instance& instance);
    [[nodiscard]] QString searchState() const;

    Workspace& workspace_;
    QString activity_;
    QLabel* state_;
    QProgressBar* progress_;
    QLabel* mention_;
    QLabel* size_;
    QTimer mentionTimer_;
};

}  // namespace leeway::ui
