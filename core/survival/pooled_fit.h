#pragma once

#include <leeway/history.h>

#include "core/survival/free_law.h"
#include "core/survival/pooled_regression.h"
#include "core/survival/trips.h"

#include <optional>
#include <stop_token>

namespace leeway::estimation {

/// Of rows with a planned time and an upper bound; and likewise of services.
inline constexpr int fewestPooledRows = 20;

bool canPool(std::span<const Observation> rows);

/// The pooled model of a history, which must outlive it, and whose rows canPool().
class PooledEstimate {
public:
    PooledEstimate(const History& history, const std::stop_token& stop);

    /// Fills in `pooled` and `correlation`, if the rows allow, and weighs the model against the best family.
    /// A user who has chosen how delays apply has asked for a family.
    void addTo(HistoryFit& fit, bool hasChosenMode) &&;

private:
    /// Of (time taken - typical) / weight, as predicted from the other folds.
    [[nodiscard]] Bounds errorOf(std::size_t trip) const;
    [[nodiscard]] std::optional<CorrelationFit> correlation() const;

    struct Contest {
        double loss = 0;
        double familyLoss = 0;
        /// The standard error of their difference.
        double error = 0;
    };
    [[nodiscard]] Contest against(const HistoryFit& fit, const FreeLaw& floored) const;

    const History& history_;
    std::stop_token stop_;
    Durations durations_;
    Trips trips_;
    PooledRegression regression_;
    /// Unset if the regression broke down.
    std::optional<FreeLaw> errors_;
    std::optional<CorrelationFit> correlation_;
};

/// Unset if the history has too few services.
std::optional<ServiceModel> serviceModelOf(const History& history, const std::stop_token& stop);

}  // namespace leeway::estimation
