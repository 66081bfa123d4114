#include "ui/window/exporter.h"

#include <QCoreApplication>
#include <QDir>

namespace leeway::ui {

Exporter::Exporter(Workspace& workspace, Messages& messages) : workspace_(workspace) {
    turn_.setInterval(5);
    turn_.setSingleShot(true);
    connect(&turn_, &QTimer::timeout, this, &Exporter::drawNext);
    connect(&worker_, &Worker::busyChanged, this, &Exporter::busyChanged);
    connect(&worker_, &Worker::failed, this, &Exporter::failed);
    connect(this, &Exporter::failed, &messages, &Messages::showError);
    connect(this, &Exporter::finished, &messages, &Messages::confirm);
}

Exporter::~Exporter() {
    blockSignals(true);
    worker_.wait();
    QCoreApplication::sendPostedEvents(&worker_);
    while (!drawings_.empty()) {
        drawNext();
    }
}

void Exporter::write(const QString& target, std::function<void()> write) {
    worker_.enqueue(
        [target, write = std::move(write)](const Job&) {
            write();
            return QString(target);
        },
        [this](const QString& written) { announce(written); });
}

void Exporter::draw(const QString& target, std::function<void()> draw) {
    drawings_.push_back({target, std::move(draw)});
    turn_.start();
    emit busyChanged();
}

void Exporter::drawResults(const QString& target, const Steps& steps) {
    const Planner& planner = workspace_.planner;
    worker_.enqueue(
        [inputs = workspace_.document.inputs(), found = planner.exploration(),
         plan = planner.shown().plan](const Job&) {
            Exploration exploration = found;
            exploration.solution.plan = plan;
            exploration.solution.skipped = skippedStops(*inputs.instance, inputs.settings, plan);
            return std::make_shared<const Results>(gatherResults(projectOf(inputs, {}), exploration));
        },
        [this, target, steps](const std::shared_ptr<const Results>& results) {
            draw(target, [this, target, steps, results] {
                for (const ExportStep& step : steps(*results)) {
                    // The step refers to the results, so it keeps them alive.
                    draw(target, [results, step] { step.write(); });
                }
            });
        });
}

void Exporter::drawNext() {
    const Drawing next = std::move(drawings_.front());
    drawings_.pop_front();
    try {
        next.draw();
        if (std::ranges::count(drawings_, next.target, &Drawing::target) == 0) {
            announce(next.target);
        }
    } catch (const InputError& error) {
        std::erase_if(drawings_, [&](const Drawing& drawing) { return drawing.target == next.target; });
        emit failed(QString::fromUtf8(error.what()));
    }
    if (drawings_.empty()) {
        turn_.stop();
        emit busyChanged();
    } else {
        turn_.start();
    }
}

void Exporter::announce(const QString& target) {
    emit finished(tr("Exported to %1").arg(QDir::toNativeSeparators(target)));
}

}  // namespace leeway::ui
