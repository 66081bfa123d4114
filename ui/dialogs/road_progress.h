#pragma once

#include "ui/document/worker.h"

#include <QPointer>
#include <QProgressDialog>

namespace leeway::ui {

/// Shows how far a worker is with measuring roads, and lets the user stop it.
class RoadProgress : public QObject {
    Q_OBJECT

public:
    /// The worker must outlive it.
    RoadProgress(Worker& worker, QWidget* window);

    /// Call after starting the job. The dialog comes up if that takes a while, and goes when the worker
    /// rests.
    void follow();

private:
    void dismiss();

    Worker& worker_;
    QWidget* window_;
    QPointer<QProgressDialog> dialog_;
};

}  // namespace leeway::ui
