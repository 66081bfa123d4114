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
    [[nodiscard]] SkipReason reasonFor(int stop) const { return reasons_[stop]; }
    /// Why nothing is visited, and what to change.
    [[nodiscard]] std::string emptyPlan() const;

private:
    /// A stop whose risk the bounds leave open, with its most promising route.
    struct Doubt {
        /// Rises with the risk, all but exactly.
        double tightness = 0;
        int stop = 0;
        Route route;
    };

    [[nodiscard]] Route quickestRoute(int type, int stop) const;
    [[nodiscard]] Plan alone(const Route& route) const;
    /// Marks the stop as too risky, or adds a doubt, unless some vehicle is sure to serve it safely.
    void boundRisk(int stop, std::vector<Doubt>& doubts);
    void markRiskyStops(std::vector<Doubt> doubts);

    const delay::RouteDelays& delays_;
    const search::Reach& reach_;
    const Settings& settings_;
    /// Epsilon less the margin.
    double lateness_;
    bool hasWindows_;
    /// The reason for each stop, should it be skipped.
    std::vector<SkipReason> reasons_;
};

/// A stop's name, or else its id, for messages.
std::string label(const Stop& stop);

/// What to say after the name of a stop that no plan can serve; blank for any other reason.
std::string_view obstacleText(SkipReason reason);

}  // namespace leeway::study
