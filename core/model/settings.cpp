#include <leeway/error.h>
#include <leeway/settings.h>

#include <leeway/internal/limits.h>

#include <fmt/core.h>

#include <cmath>

namespace leeway {
namespace {

void requireBetween(const char* name, double value, double low, double high) {
    if (std::isnan(value) || value < low || value > high) {
        throw InputError(fmt::format("{} must be between {:g} and {:g}, not {}", name, low, high, value));
    }
}

void validateKnots(const DelayLaw& law) {
    if (law.knots.empty() || law.knots.front().cumulative != 0) {
        throw InputError("an empirical law must start at a cumulative probability of 0");
    }
    Knot last{-1, 0};
    for (const Knot& knot : law.knots) {
        requireBetween("an empirical law's time", knot.time, 0, limits::magnitude);
        requireBetween("an empirical law's cumulative probability", knot.cumulative, last.cumulative, 1);
        if (knot.time <= last.time) {
            throw InputError("an empirical law's times must rise");
        }
        last = knot;
    }
    requireBetween("an empirical law's tail mean", law.tailMean, last.cumulative < 1 ? 1e-12 : 0,
                   limits::magnitude);
}

void validateLaw(const DelayLaw& law) {
    requireBetween("the share of zero delays", law.zeroShare, 0, 1);
    if (law.family == Family::Empirical) {
        validateKnots(law);
    } else if (law.family == Family::Lognormal) {
        requireBetween("the delay's mu", law.first, -30, 30);
        requireBetween("the delay's sigma", law.second, 1e-4, 10);
    } else {
        requireBetween("the delay's shape", law.first, 0.05, 1e6);
        requireBetween("the delay's scale", law.second, 1e-12, limits::magnitude);
    }
}

void validatePooled(const PooledModel& model) {
    constexpr double least = 1 / limits::magnitude;
    if (model.curve.empty()) {
        throw InputError("a pooled model needs a curve");
    }
    double last = 0;
    for (const PooledCorner& corner : model.curve) {
        requireBetween("a pooled model's planned time", corner.planned, least, limits::magnitude);
        requireBetween("a pooled model's typical time", corner.typical, 0, limits::magnitude);
        requireBetween("a pooled model's weight", corner.weight, 0, limits::magnitude);
        if (corner.planned <= last) {
            throw InputError("a pooled model's planned times must rise");
        }
        last = corner.planned;
    }
    for (const PlaceEffect& effect : model.effects) {
        requireBetween("a place's factor on the typical time", effect.typical, least, limits::magnitude);
        requireBetween("a place's factor on the weight", effect.weight, least, limits::magnitude);
    }
    requireBetween("a pooled model's typical draw", model.typicalDraw, 0, limits::magnitude);
}

}  // namespace

void validate(const Settings& settings) {
    if (const bool isInRange = settings.p >= 1e-6 && settings.p < 1; !isInRange) {
        throw InputError(fmt::format("p must be at least 0.000001 and below 1, not {}", settings.p));
    }
    requireBetween("epsilon", settings.epsilon, 0, limits::magnitude);
    requireBetween("gamma", settings.gamma.value_or(0), 0, limits::magnitude);
    if (const bool isInRange = settings.serviceLevel >= 0 && settings.serviceLevel <= 0.9999; !isInRange) {
        throw InputError(
            fmt::format("the service level must be between 0 and 0.9999, not {}", settings.serviceLevel));
    }

    const DelayModel& delay = settings.delay;
    if (delay.law) {
        validateLaw(*delay.law);
    }
    for (const LegLaw& leg : delay.legLaws) {
        validateLaw(leg.law);
    }
    if (delay.pooled) {
        validatePooled(*delay.pooled);
        if (!delay.legLaws.empty()) {
            throw InputError("a pooled model cannot be combined with laws for single legs");
        }
    }
    if (delay.service) {
        validateLaw(delay.service->law);
        requireBetween("the fastest service, as a share of the planned", delay.service->fastest, 0, 1e6);
    }
    requireBetween("the correlation", delay.correlation, 0, 1);
    requireBetween("the number of zones a side", delay.zones, 1, limits::zonesPerSide);

    const SimheuristicSettings& method = settings.simheuristic;
    requireBetween("the number of short simulation runs", method.shortRuns, 1, 1e6);
    requireBetween("the number of long simulation runs", method.longRuns, 1, 1e7);
    requireBetween("alpha", method.alpha.value_or(0), 0, 1);
    requireBetween("the geometric parameter", method.geometric.value_or(1), 1e-3, 1);

    requireBetween("the elite pool's size", settings.eliteSize, 1, limits::eliteSize);
    requireBetween("the time in seconds", settings.seconds.value_or(1), 1e-3, 1e7);
    requireBetween("the number of iterations", static_cast<double>(settings.iterations.value_or(1)), 1, 1e15);
    requireBetween("the number of threads", settings.threads, 0, limits::threads);
}

}  // namespace leeway
