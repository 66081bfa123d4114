#include "ui/dialogs/road_progress.h"

namespace leeway::ui {

RoadProgress::RoadProgress(Worker& worker, QWidget* window) : worker_(worker), window_(window) {
    connect(&worker, &Worker::busyChanged, this, &RoadProgress::dismiss);
}

void RoadProgress::follow() {
    dismiss();
    dialog_ = new QProgressDialog(tr("Measuring the roads…"), tr("Stop"), 0, 101, window_);
    dialog_->setMinimumDuration(400);
    dialog_->setValue(0);
    connect(dialog_, &QProgressDialog::canceled, &worker_, &Worker::cancel);
    connect(&worker_, &Worker::progressed, dialog_,
            [dialog = dialog_](double share) { dialog->setValue(qRound(100 * share)); });
}

void RoadProgress::dismiss() {
    if (dialog_) {
        dialog_->disconnect(&worker_);
        worker_.disconnect(dialog_);
        dialog_->reset();
        dialog_->deleteLater();
        dialog_.clear();
    }
}

}  // namespace leeway::ui
