#pragma once

#include <leeway/internal/forecast.h>

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <map>

namespace leeway::ui {

/// A history, its fit, and the delays to plan with for each model that could be fitted.
struct FittedHistory {
    std::shared_ptr<const History> history;
    HistoryFit fit;
    std::map<ModelChoice, DelayModel> models;

    /// The model that predicts best.
    [[nodiscard]] ModelChoice best() const;

    /// Whether the delays, correlation apart, are one of the models.
    [[nodiscard]] bool explains(const DelayModel& delay) const;
    /// Gives the delays the model's legs, and keeps the user's correlation and services.
    void applyTo(DelayModel& delay, ModelChoice choice) const;
};

/// Slow. Throws InputError if nothing can be fitted.
std::shared_ptr<const FittedHistory> fitEveryModel(std::shared_ptr<const History> history,
                                                   std::optional<DelayMode> mode,
                                                   const std::stop_token& stop);

/// Keeps the fit of the document's history at hand.
class HistoryFitter : public QObject {
    Q_OBJECT

public:
    explicit HistoryFitter(Document& document, QObject* parent = nullptr);

    /// Null without a history, and until it is fitted.
    [[nodiscard]] std::shared_ptr<const FittedHistory> current() const;
    /// Puts the history into the document, and plans with the chosen model.
    void planWith(std::shared_ptr<const FittedHistory> fitted, ModelChoice choice);

signals:
    void changed();

private:
    void follow();

    Document& document_;
    std::shared_ptr<const History> followed_;
    std::shared_ptr<const FittedHistory> fitted_;
    Worker worker_;
};

}  // namespace leeway::ui
