#pragma once

#include <leeway/history.h>

#include <leeway/internal/forecast.h>
#include "core/model/leg_times.h"

#include <span>
#include <vector>

namespace leeway::estimation {

/// A delay model applied to the legs that a history names. The model has a law, and must outlive it.
class LegForecasts {
public:
    LegForecasts(const DelayModel& model, std::span<const LegName> legs);

    /// The laws are numbered from 0, which all legs without their own share.
    [[nodiscard]] int lawCount() const { return static_cast<int>(laws_.size()); }
    [[nodiscard]] const DelayLaw& law(int number) const { return *laws_[number]; }
    [[nodiscard]] int lawOf(const Observation& row) const { return legOf(row).law; }
    [[nodiscard]] model::LegTime timeOf(const Observation& row) const;
    [[nodiscard]] Forecast forecastOf(const Observation& row) const;

private:
    struct Leg {
        int from = 0;
        int to = 0;
        int law = 0;
    };

    [[nodiscard]] const Leg& legOf(const Observation& row) const { return legs_[std::max(row.leg + 1, 0)]; }
    /// Fills in legs_, and returns the places that it refers to.
    std::vector<Stop> nameLegs(std::span<const LegName> legs);

    /// The first is for rows that name no leg.
    std::vector<Leg> legs_{1};
    model::LegTimes times_;
    std::vector<const DelayLaw*> laws_;
    std::vector<Forecast> quantiles_;
};

/// The mean over forecastLevels.
double pinballLoss(const Forecast& forecast, double taken);

}  // namespace leeway::estimation
