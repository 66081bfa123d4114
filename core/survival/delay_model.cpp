#include <leeway/error.h>
#include <leeway/history.h>

#include "core/model/budget.h"
#include "core/survival/curve.h"
#include "core/survival/empirical_law.h"
#include "core/survival/family_fit.h"

#include <algorithm>
#include <future>

namespace leeway {
namespace estimation {
namespace {

/// A leg gets a law of its own from this many positive delays with an upper bound.
constexpr int ownLawEvents = 30;

DelayLaw pooledLaw(const History& history, const HistoryFit& fit, std::optional<Family> family) {
    if (family == Family::Empirical) {
        return fit.empirical;
    }
    for (const FamilyFit& candidate : fit.fits) {
        if (!family || candidate.law.family == family) {
            return candidate.law;
        }
    }
    const auto failure = std::ranges::find(fit.failures, family, &FitFailure::family);
    throw InputError(history.name, 0,
                     "cannot plan with that family: " +
                         (failure == fit.failures.end() ? "it has not been fitted" : failure->cause));
}

std::optional<DelayLaw> ownLaw(std::span<const Observation> rows, DelayMode mode, Family family) {
    const Sample sample = sampleOf(rows, mode);
    if (sample.events < ownLawEvents) {
        return std::nullopt;
    }
    if (family == Family::Empirical) {
        return empiricalLaw(curveOf(sample, {}).masses, sample.zeroShare());
    }
    const auto outcome = fitFamily(family, sample, {});
    const auto* fit = std::get_if<FamilyFit>(&outcome);
    return fit != nullptr ? std::optional(fit->law) : std::nullopt;
}

std::vector<LegLaw> ownLaws(const History& history, DelayMode mode, Family family) {
    std::vector<std::vector<Observation>> rowsOfLeg(history.legs.size());
    for (const Observation& row : history.rows) {
        if (row.leg >= 0) {
            rowsOfLeg.at(row.leg).push_back(row);
        }
    }
    std::vector<std::optional<DelayLaw>> laws(history.legs.size());
    const auto threads = std::min<std::size_t>(model::threadCount({}), laws.size());
    std::vector<std::future<void>> jobs;
    jobs.reserve(threads);
    for (std::size_t first = 0; first < threads; ++first) {
        jobs.push_back(std::async(std::launch::async, [&, first] {
            for (std::size_t leg = first; leg < laws.size(); leg += threads) {
                laws[leg] = ownLaw(rowsOfLeg[leg], mode, family);
            }
        }));
    }
    for (auto& job : jobs) {
        job.get();
    }
    std::vector<LegLaw> result;
    for (std::size_t leg = 0; leg < laws.size(); ++leg) {
        if (laws[leg]) {
            result.push_back({history.legs[leg].from, history.legs[leg].to, std::move(*laws[leg])});
        }
    }
    return result;
}

}  // namespace
}  // namespace estimation

DelayModel delayModelFrom(const History& history, const HistoryFit& fit, std::optional<Family> family) {
    const DelayLaw pooled = estimation::pooledLaw(history, fit, family);
    return {
        .law = pooled, .mode = fit.mode, .legLaws = estimation::ownLaws(history, fit.mode, pooled.family)};
}

DelayModel bestDelayModel(const History& history, const HistoryFit& fit) {
    DelayModel model = fit.pooled && fit.pooled->isBetter ? fit.pooled->model : delayModelFrom(history, fit);
    model.service = fit.service;
    return model;
}

}  // namespace leeway
