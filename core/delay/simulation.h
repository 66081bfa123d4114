#pragma once

#include <leeway/plan.h>

#include "core/delay/route_delays.h"
#include "core/model/random.h"

#include <functional>
#include <span>
#include <stop_token>
#include <vector>

namespace leeway::delay {

/// Receives the delay gathered up to paths[route][position] on each of the simulated days. Positions come in
/// order, from 1, one route after another.
using DelayVisitor = std::function<void(int route, int position, std::span<const double> gathered)>;

/// Monte Carlo simulation of `days` days, correlation included. Memory grows with days × zones, not with
/// legs.
void simulateDelays(const RouteDelays& delays, const std::vector<Path>& paths, int days,
                    model::Random& random, const DelayVisitor& visit);

/// How often routes were late in a simulation.
struct LateCounts {
    int days = 0;
    /// Days on which any route was late.
    int anyLate = 0;
    std::vector<int> routeLate;
    /// The mean and the variance of a day's reward, given the routes' rewards.
    double meanReward = 0;
    double rewardVariance = 0;
};

/// Simulates the routes against `deadline`, in blocks, so that any number of days fits in memory. A stop
/// request ends it after the current block, and LateCounts::days tells how far it came.
LateCounts countLateDays(const RouteDelays& delays, const std::vector<Route>& routes, double deadline,
                         int days, model::Random& random, const std::stop_token& stop = {});

/// Wilson's interval for a share; z = 1.96 gives 95%.
Interval wilsonInterval(int hits, int trials, double z = 1.959964);

}  // namespace leeway::delay
