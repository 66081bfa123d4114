#pragma once

#include <leeway/settings.h>

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace leeway {

/// One past leg, whose delay lay in [low, high]: equal if exact, high infinite if right-censored, low 0 if
/// left-censored. An exact delay may be negative: an early arrival.
struct Observation {
    double low = 0;
    double high = 0;
    /// The planned travel time, or 0 if not given.
    double planned = 0;
    /// Index into History::legs, or -1 if not given.
    int leg = -1;
    /// How many legs the row stands for.
    int count = 1;
    /// In minutes since 1970 began, on the local clock.
    std::optional<double> departure;

    bool operator==(const Observation&) const = default;
};

struct LegName {
    std::string from;
    std::string to;

    bool operator==(const LegName&) const = default;
};

struct History {
    /// The file's name, for messages.
    std::string name;
    std::vector<Observation> rows;
    std::vector<LegName> legs;
    /// Past services, each with its planned time and by how much it overran that.
    std::vector<Observation> services;

    bool operator==(const History&) const = default;
};

/// A step of a survival curve: its value from `time` on, with a 95% band (equal to it for Turnbull's).
struct SurvivalStep {
    double time = 0;
    double survival = 1;
    double lower = 1;
    double upper = 1;
};

struct FamilyFit {
    DelayLaw law;
    double logLikelihood = 0;
    double aic = 0;
    /// The largest gap between its survival curve and the non-parametric one.
    double distance = 0;
};

struct FitFailure {
    Family family = Family::Weibull;
    std::string cause;
};

/// One model for all legs, in which each learns from the others, and may be faster than planned.
struct PooledFit {
    /// With the correlation that the history shows.
    DelayModel model;
    /// The mean pinball loss on held-out rows, and that of the best family on the same rows.
    double loss = 0;
    double familyLoss = 0;
    /// Whether bestDelayModel chooses it. Not where fitHistory was given a mode, which only families have.
    bool isBetter = false;
};

/// Between the legs of one day, with a 95% interval.
struct CorrelationFit {
    double estimate = 0;
    double lower = 0;
    double upper = 0;
    int days = 0;
};

struct HistoryFit {
    /// Lowest AIC first; never empty.
    std::vector<FamilyFit> fits;
    std::vector<FitFailure> failures;
    /// With Proportional, the laws and the curve describe delay / planned time.
    DelayMode mode = DelayMode::PerLeg;
    double zeroShare = 0;
    /// Kaplan-Meier, or Turnbull's estimate where rows hold intervals.
    std::vector<SurvivalStep> survival;
    bool turnbull = false;
    DelayLaw empirical;
    /// Whether even the best family is far from the data.
    bool fitsBadly = false;
    std::vector<std::string> notices;
    /// Each is unset where the history has too few planned times, dates or services.
    std::optional<PooledFit> pooled;
    std::optional<CorrelationFit> correlation;
    std::optional<ServiceModel> service;
};

/// Fits the three families by censored maximum likelihood. Without a mode, planned times, where given, decide
/// it by likelihood. Throws InputError, naming the cause, if nothing can be fitted or `stop` ends the work.
HistoryFit fitHistory(const History& history, std::optional<DelayMode> mode = {},
                      const std::stop_token& stop = {});

/// The delays to plan with: the given family, or the best. Legs with enough rows get their own law.
DelayModel delayModelFrom(const History& history, const HistoryFit& fit, std::optional<Family> family = {});

/// The pooled model where it predicts better, and otherwise the best family; with the services' law, if any.
DelayModel bestDelayModel(const History& history, const HistoryFit& fit);

/// P(X > x).
double survival(const DelayLaw& law, double x);
/// The smallest x with P(X <= x) >= probability.
double quantile(const DelayLaw& law, double probability);

}  // namespace leeway
