#include "ui/document/fitted_history.h"

#include <leeway/internal/laws.h>

namespace leeway::ui {

bool FittedHistory::explains(const DelayModel& delay) const {
    const auto model = delay.law ? models.find(delay.law->family) : models.end();
    return model != models.end() && model->second.law == delay.law && model->second.mode == delay.mode;
}

void FittedHistory::applyTo(DelayModel& delay, Family family) const {
    model::useFitted(delay, models.at(family));
}

std::shared_ptr<const FittedHistory> fitEveryFamily(std::shared_ptr<const History> history,
                                                    std::optional<DelayMode> mode,
                                                    const std::stop_token& stop) {
    auto fitted = std::make_shared<FittedHistory>();
    fitted->fit = fitHistory(*history, mode, stop);
    std::vector<Family> families{Family::Empirical};
    for (const FamilyFit& fit : fitted->fit.fits) {
        families.push_back(fit.law.family);
    }
    for (const Family family : families) {
        if (!stop.stop_requested()) {
            fitted->models[family] = delayModelFrom(*history, fitted->fit, family);
        }
    }
    fitted->history = std::move(history);
    return fitted;
}

HistoryFitter::HistoryFitter(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&document, &Document::changed, this, &HistoryFitter::follow);
}

std::shared_ptr<const FittedHistory> HistoryFitter::current() const {
    return fitted_ && fitted_->history == document_.inputs().history ? fitted_ : nullptr;
}

void HistoryFitter::planWith(std::shared_ptr<const FittedHistory> fitted, Family family) {
    fitted_ = std::move(fitted);
    document_.edit(tr("Plan with History"), [&](Inputs& inputs) {
        inputs.history = fitted_->history;
        fitted_->applyTo(inputs.settings.delay, family);
    });
}

void HistoryFitter::follow() {
    if (std::exchange(followed_, document_.inputs().history) == document_.inputs().history) {
        return;
    }
    worker_.cancel();
    if (followed_ && !current()) {
        worker_.start(
            [history = followed_](const Job& job) { return fitEveryFamily(history, {}, job.stop()); },
            [this](std::shared_ptr<const FittedHistory> fitted) {
                fitted_ = std::move(fitted);
                emit changed();
            });
    }
    emit changed();
}

}  // namespace leeway::ui
