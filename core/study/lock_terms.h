#pragma once

#include <leeway/internal/locks.h>
#include <leeway/settings.h>

#include "core/delay/checker.h"

#include <optional>
#include <stop_token>
#include <vector>

namespace leeway::study {

/// What the locks leave to a search.
struct LockTerms {
    /// The locked stops alone, each vehicle's in the best order known.
    model::Itineraries seeds;
    /// By vehicle: whether it drives its seed and no more, since its route is locked or breaks a limit as it
    /// is.
    std::vector<char> fixed;
    /// What the fixed routes leave of p. One that breaks p takes none of it.
    double p = 0;
    /// Locked stops that cannot be reached in time, each with a closing time that can.
    std::vector<std::pair<int, double>> closes;
};

/// Works out whether locks can be kept within the limits, and how to keep those that cannot.
class LockJudge {
public:
    /// Both must outlive it.
    LockJudge(const delay::RouteDelays& delays, const model::Locks& locks) : delays_(delays), locks_(locks) {}

    /// `known` keeps the locks, and suggests an order. Throws InputError if they need a closed leg.
    LockTerms terms(const Settings& settings, delay::Checker& checker, const model::Itineraries& known,
                    const std::stop_token& stop);

private:
    [[nodiscard]] model::Itineraries lockedPart(model::Itineraries itineraries) const;
    /// Unset if it has none.
    [[nodiscard]] std::optional<std::string> closedLeg(const model::Itineraries& seeds) const;
    [[nodiscard]] model::Itineraries searchOrders(const Settings& settings,
                                                  const std::stop_token& stop) const;
    [[nodiscard]] LockTerms judge(const Settings& settings, delay::Checker& checker,
                                  model::Itineraries seeds) const;
    /// How many vehicles and stops need more than their locks ask for.
    [[nodiscard]] int concessions(const LockTerms& terms) const;

    const delay::RouteDelays& delays_;
    const model::Locks& locks_;
    std::optional<model::Itineraries> searched_;
};

}  // namespace leeway::study
