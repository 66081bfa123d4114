#include "ui/document/worker.h"

#include <exception>
#include <new>

namespace leeway::ui {
namespace {

constexpr int pulseMilliseconds = 100;

}  // namespace

void Job::post(std::function<void()> action) const {
    QMetaObject::invokeMethod(
        worker_,
        [worker = worker_, number = number_, action = std::move(action)] {
            if (worker->isLive(number)) {
                action();
            }
        },
        Qt::QueuedConnection);
}

void Job::publish(std::function<void()> action) const {
    const std::scoped_lock lock(worker_->latestMutex_);
    worker_->latest_ = {number_, std::move(action)};
}

void Job::setProgress(double share) const {
    if (worker_->isLive(number_)) {
        worker_->progress_ = share;
    }
}

Worker::Worker(QObject* parent) : QObject(parent) {
    inbox_.moveToThread(&thread_);
    pulse_.setInterval(pulseMilliseconds);
    connect(&pulse_, &QTimer::timeout, this, &Worker::deliverLatest);
}

Worker::~Worker() {
    dropJobs();
    thread_.quit();
    thread_.wait();
}

void Worker::requestStop() {
    std::exchange(stopSource_, {}).request_stop();
}

void Worker::cancel() {
    dropJobs();
    setBusy(false);
}

void Worker::wait() {
    if (thread_.isRunning()) {
        QMetaObject::invokeMethod(
            &inbox_, [] {}, Qt::BlockingQueuedConnection);
    }
}

void Worker::submit(Step step) {
    if (!thread_.isRunning()) {
        thread_.start();
    }
    progress_ = 0;
    const Job job(*this, ++lastNumber_, stopSource_.get_token());
    QMetaObject::invokeMethod(
        &inbox_, [this, job, step = std::move(step)] { run(step, job); }, Qt::QueuedConnection);
    setBusy(true);
}

void Worker::run(const Step& step, const Job& job) {
    if (!isLive(job.number_)) {
        return;
    }
    std::function<void()> finish;
    try {
        finish = step(job);
    } catch (const std::bad_alloc&) {
        finish = [this] { emit failed(tr("There is not enough memory.")); };
    } catch (const std::exception& error) {
        finish = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
    }
    // A result so far must not arrive after the final one.
    job.publish({});
    job.post([this, number = job.number_, finish = std::move(finish)] {
        finish();
        if (number == lastNumber_) {
            setBusy(false);
        }
    });
}

void Worker::dropJobs() {
    firstLive_ = lastNumber_ + 1;
    requestStop();
}

void Worker::deliverLatest() {
    std::unique_lock lock(latestMutex_);
    const auto [number, action] = std::exchange(latest_, {});
    lock.unlock();
    if (action && isLive(number)) {
        action();
    }
    emit progressed(progress_);
}

void Worker::setBusy(bool busy) {
    if (std::exchange(busy_, busy) == busy) {
        return;
    }
    if (busy) {
        pulse_.start();
    } else {
        pulse_.stop();
    }
    emit busyChanged(busy);
}

}  // namespace leeway::ui
