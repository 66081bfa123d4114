#pragma once

#include <leeway/plan.h>
#include <leeway/settings.h>

#include "core/delay/route_delays.h"
#include "core/search/reach.h"

#include <string>
#include <vector>

namespace leeway::study {

/// Says why stops are left out. The arguments must outlive it.
class Explainer {
public:
    Explainer(const delay::RouteDelays& delays, const search::Reach& reach, const Settings& settings);

    [[nodiscard]] std::vector<SkippedStop> skipped(const Plan& plan) const;
    /// Why nothing is visited, and what to change.
    [[nodiscard]] std::string emptyPlan() const;

private:
    /// The chance that the quickest route through the stop is late.
    [[nodiscard]] double lateAlone(int stop) const;
    void markRiskyStops(std::vector<int> stops);

    const delay::RouteDelays& delays_;
    const search::Reach& reach_;
    const Settings& settings_;
    /// The reason for each stop, should it be skipped.
    std::vector<SkipReason> reasons_;
};

/// A stop's name, or else its id, for messages.
std::string label(const Stop& stop);

}  // namespace leeway::study
