#include <leeway/error.h>
#include <leeway/history.h>

#include <leeway/internal/forecast.h>
#include <leeway/internal/limits.h>
#include "core/survival/curve.h"
#include "core/survival/empirical_law.h"
#include "core/survival/family_fit.h"
#include "core/survival/pooled_fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <future>

namespace leeway {
namespace estimation {
namespace {

constexpr int fewestEvents = 5;

[[noreturn]] void refuseHistory(const History& history, const std::string& cause) {
    throw InputError(history.name, 0, cause);
}

void validateRows(const History& history, const std::vector<Observation>& rows) {
    if (rows.size() > limits::historyRows) {
        refuseHistory(history, fmt::format("a history may have at most {} rows", limits::historyRows));
    }
    const auto inRange = [](double time) { return std::abs(time) <= limits::magnitude; };
    int number = 0;
    for (const Observation& row : rows) {
        ++number;
        if (row.low > row.high) {
            refuseHistory(history, fmt::format("row {}: the minimum {} is above the maximum {}", number,
                                               row.low, row.high));
        }
        if (!inRange(row.low) || !(inRange(row.high) || std::isinf(row.high)) || !inRange(row.planned) ||
            row.planned < 0 || !(std::abs(row.departure.value_or(0)) <= furthestMoment)) {
            refuseHistory(history, fmt::format("row {}: a time is not a number, or out of range", number));
        }
        if (row.count < 1 || row.count > mostLegsInARow) {
            refuseHistory(history, fmt::format("row {}: its count is out of range", number));
        }
        if (row.leg >= std::ssize(history.legs)) {
            refuseHistory(history, fmt::format("row {}: its leg has no name", number));
        }
    }
}

void requireEvidence(const History& history, const Sample& sample) {
    if (history.rows.empty()) {
        refuseHistory(history, "the history has no rows");
    }
    if (sample.positives == 0 && sample.zeros > 0) {
        refuseHistory(history, "all delays are zero or early, so there is no delay to fit");
    }
    if (sample.events == 0) {
        refuseHistory(history, "all delays are censored: no row says how long one lasted at most");
    }
    const Tally& last = sample.tallies.back();
    if (sample.events > 1 && !last.isRightCensored() && last.count == sample.events) {
        refuseHistory(history, "all delays are equal, so there is no spread to fit");
    }
    if (sample.events < fewestEvents) {
        refuseHistory(history,
                      fmt::format("too few events: a fit needs {} delays above zero that are exact or "
                                  "have a maximum, and there are {}",
                                  fewestEvents, sample.events));
    }
}

/// Fills in `fits` and `failures`.
HistoryFit fitFamilies(const Sample& sample, const std::stop_token& stop) {
    const auto launch = sample.tallies.size() > 20'000 ? std::launch::async : std::launch::deferred;
    std::vector<std::future<std::variant<FamilyFit, FitFailure>>> jobs;
    for (const Family family : {Family::Weibull, Family::Gamma, Family::Lognormal}) {
        jobs.push_back(std::async(launch, fitFamily, family, std::cref(sample), stop));
    }
    HistoryFit result;
    for (auto& job : jobs) {
        const auto outcome = job.get();
        if (const auto* fit = std::get_if<FamilyFit>(&outcome)) {
            result.fits.push_back(*fit);
        } else {
            result.failures.push_back(std::get<FitFailure>(outcome));
        }
    }
    std::ranges::stable_sort(result.fits, {}, &FamilyFit::aic);
    return result;
}

/// The mode under which the best family makes the delays likelier; per leg in a tie.
DelayMode likelierMode(const History& history, const std::stop_token& stop) {
    // So many rows leave no doubt, unless the two modes are as good as the same. Knuth's multiplier picks
    // them without falling in step with a log that repeats a round of legs.
    constexpr std::size_t enough = 50'000;
    const std::size_t size = history.rows.size();
    std::vector<Observation> rows;
    for (std::uint64_t i = 0; i < std::min(size, enough); ++i) {
        rows.push_back(history.rows[i * 2654435761U % size]);
    }
    const auto best = [&](DelayMode mode) {
        const Sample sample = sampleOf(rows, mode);
        const HistoryFit fit = sample.events > 0 ? fitFamilies(sample, stop) : HistoryFit{};
        return fit.fits.empty() ? std::nullopt : std::optional(fit.fits[0].logLikelihood);
    };
    const std::optional<double> perLeg = best(DelayMode::PerLeg);
    const std::optional<double> proportional = best(DelayMode::Proportional);
    constexpr double tie = 1e-3;
    return perLeg && proportional && *proportional > *perLeg + tie ? DelayMode::Proportional
                                                                   : DelayMode::PerLeg;
}

DelayMode chooseMode(const History& history, std::optional<DelayMode> wanted, const std::stop_token& stop,
                     std::vector<std::string>& notices) {
    const auto unplanned = std::ranges::count(history.rows, 0.0, &Observation::planned);
    if (wanted == DelayMode::Proportional && unplanned > 0) {
        refuseHistory(history, fmt::format("proportional delays need a planned time above zero in every row; "
                                           "it is missing in {} of {}",
                                           unplanned, history.rows.size()));
    }
    if (wanted || unplanned == std::ssize(history.rows)) {
        return wanted.value_or(DelayMode::PerLeg);
    }
    if (unplanned > 0) {
        notices.push_back(
            fmt::format("The planned time is missing in {} of {} rows, so delays are fitted per leg.",
                        unplanned, history.rows.size()));
        return DelayMode::PerLeg;
    }
    const DelayMode mode = likelierMode(history, stop);
    notices.emplace_back(mode == DelayMode::Proportional
                             ? "Delays grow with the planned time, so they are fitted as a share of it."
                             : "Delays are likelier per leg than as a share of the planned time.");
    return mode;
}

void describeRows(const History& history, const Sample& sample, std::vector<std::string>& notices) {
    const std::int64_t rows = observationsIn(history.rows);
    if (sample.zeros > 0) {
        notices.push_back(
            fmt::format("In the families' laws, zero delays and early arrivals, {} of {} rows, become a "
                        "point mass at zero.",
                        static_cast<std::int64_t>(sample.zeros), rows));
    }
    if (const auto silent = rows - static_cast<std::int64_t>(sample.zeros + sample.positives); silent > 0) {
        notices.push_back(
            fmt::format("Rows that say only \"at least 0\", {} of {}, are left out.", silent, rows));
    }
}

/// Where nearly every leg is early, only the pooled model has something to fit. The law that stands in for
/// the families is the exponential, which takes no more than a mean.
HistoryFit fitOfEarlyLegs(const Sample& sample) {
    double total = 0;
    for (const Tally& tally : sample.tallies) {
        total += tally.count * (tally.isRightCensored() ? tally.low : (tally.low + tally.high) / 2);
    }
    const double events = std::max(1.0, sample.events);
    const double mean = total > 0 ? std::clamp(total / events, 1e-9, limits::magnitude) : 1;
    const double logLikelihood = -sample.events * std::log(mean) - total / mean + sample.logJacobian;
    const double late = 1 - sample.zeroShare();
    const std::string cause = "too few legs were late";
    return {
        .fits = {{{Family::Weibull, 1, mean, sample.zeroShare()}, logLikelihood, 2 - 2 * logLikelihood}},
        .failures = {{Family::Gamma, cause}, {Family::Lognormal, cause}},
        .survival = {{0, late, late, late}},
        .empirical = {
            .family = Family::Empirical, .zeroShare = sample.zeroShare(), .knots = {{}}, .tailMean = mean}};
}

HistoryFit fitOfDelays(const History& history, const Sample& sample, const std::stop_token& stop) {
    requireEvidence(history, sample);
    auto pendingCurve = std::async(std::launch::async, curveOf, std::cref(sample), stop);
    HistoryFit result = fitFamilies(sample, stop);
    Curve curve = pendingCurve.get();
    if (result.fits.empty()) {
        refuseHistory(history, "no family can be fitted: " + result.failures.front().cause);
    }
    for (FamilyFit& fit : result.fits) {
        const Misfit misfit = misfitOf(fit.law, sample, curve);
        fit.distance = misfit.distance;
        result.fitsBadly |= &fit == &result.fits.front() && misfit.isSerious;
    }
    result.empirical = empiricalLaw(curve.masses, sample.zeroShare());
    result.turnbull = curve.isTurnbull;
    result.survival = std::move(curve.steps);
    return result;
}

}  // namespace
}  // namespace estimation

HistoryFit fitHistory(const History& history, std::optional<DelayMode> mode, const std::stop_token& stop) {
    using namespace estimation;
    validateRows(history, history.rows);
    validateRows(history, history.services);
    std::future<PooledEstimate> pooled;
    if (canPool(history.rows)) {
        pooled = std::async(std::launch::async, [&] { return PooledEstimate(history, stop); });
    }
    std::vector<std::string> notices;
    const DelayMode chosen = chooseMode(history, mode, stop, notices);
    const Sample sample = sampleOf(history.rows, chosen);
    describeRows(history, sample, notices);
    const bool isEarly =
        pooled.valid() && sample.events < fewestEvents &&
        std::ranges::any_of(history.rows, [](const Observation& row) { return row.high < 0; });
    HistoryFit result = isEarly ? fitOfEarlyLegs(sample) : fitOfDelays(history, sample, stop);
    result.mode = chosen;
    result.zeroShare = sample.zeroShare();
    result.notices = std::move(notices);
    if (pooled.valid()) {
        pooled.get().addTo(result, mode.has_value());
    }
    if (isEarly && !result.pooled) {
        requireEvidence(history, sample);
    } else if (isEarly) {
        result.pooled->isBetter = true;
        result.notices.emplace_back(
            "Too few legs were late to fit the families; the Weibull law is a stand-in.");
    }
    if (result.fitsBadly && !(result.pooled && result.pooled->isBetter)) {
        result.notices.push_back(
            fmt::format("Even the best family fits badly: its curve lies up to {:.2f} from the "
                        "data's. Consider planning with the empirical law.",
                        result.fits.front().distance));
    }
    result.service = serviceModelOf(history, stop);
    if (!result.service && !history.services.empty()) {
        result.notices.push_back(fmt::format(
            "The services are not fitted: that takes {} with a planned time above zero.", fewestPooledRows));
    }
    return result;
}

}  // namespace leeway
