#include "ui/document/fitted_history.h"

#include <leeway/internal/laws.h>

namespace leeway::ui {

ModelChoice FittedHistory::best() const {
    return fit.pooled && fit.pooled->isBetter ? ModelChoice::Pooled : choiceOf(fit.fits.front().law.family);
}

bool FittedHistory::explains(const DelayModel& delay) const {
    const auto model = delay.law ? models.find(choiceOf(delay)) : models.end();
    return model != models.end() && model->second.law == delay.law && model->second.mode == delay.mode;
}

void FittedHistory::applyTo(DelayModel& delay, ModelChoice choice) const {
    DelayModel legs = models.at(choice);
    legs.service.reset();
    model::useFitted(delay, std::move(legs));
}

std::shared_ptr<const FittedHistory> fitEveryModel(std::shared_ptr<const History> history,
                                                   std::optional<DelayMode> mode,
                                                   const std::stop_token& stop) {
    auto fitted = std::make_shared<FittedHistory>();
    fitted->fit = fitHistory(*history, mode, stop);
    std::vector<ModelChoice> choices{ModelChoice::Empirical};
    for (const FamilyFit& fit : fitted->fit.fits) {
        choices.push_back(choiceOf(fit.law.family));
    }
    if (fitted->fit.pooled) {
        choices.push_back(ModelChoice::Pooled);
    }
    for (const ModelChoice choice : choices) {
        if (!stop.stop_requested()) {
            fitted->models[choice] = chosenDelays(*history, fitted->fit, choice);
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

void HistoryFitter::planWith(std::shared_ptr<const FittedHistory> fitted, ModelChoice choice) {
    fitted_ = std::move(fitted);
    document_.edit(tr("Plan with History"), [&](Inputs& inputs) {
        inputs.history = fitted_->history;
        model::useFitted(inputs.settings.delay, fitted_->models.at(choice));
    });
}

void HistoryFitter::follow() {
    if (std::exchange(followed_, document_.inputs().history) == document_.inputs().history) {
        return;
    }
    worker_.cancel();
    if (followed_ && !current()) {
        worker_.start(
            [history = followed_](const Job& job) { return fitEveryModel(history, {}, job.stop()); },
            [this](std::shared_ptr<const FittedHistory> fitted) {
                fitted_ = std::move(fitted);
                emit changed();
            });
    }
    emit changed();
}

}  // namespace leeway::ui
