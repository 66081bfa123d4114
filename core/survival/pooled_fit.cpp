#include "core/survival/pooled_fit.h"

#include <leeway/error.h>

#include "core/model/random.h"
#include "core/survival/correlation.h"
#include "core/survival/leg_forecasts.h"

#include <algorithm>
#include <cmath>

namespace leeway::estimation {
namespace {

/// The fastest legs, this share of all, count as no faster than the slowest of them. A few wrong rows would
/// otherwise set the fastest time of every leg.
constexpr double flooredShare = 0.01;

/// Some 30,000 trips at most: all those of some pairs, so that these have as many rows as in the whole log.
std::vector<std::size_t> contestants(const Trips& trips) {
    constexpr double enough = 30'000;
    constexpr double fewestPairs = 100;
    const double share = enough / static_cast<double>(trips.all.size());
    const double ofPairs = std::min(1.0, std::max(share, fewestPairs / std::ssize(trips.pairs.origin)));
    model::Random random(2);
    std::vector<bool> isChosen;
    for (std::size_t pair = 0; pair < trips.pairs.origin.size(); ++pair) {
        isChosen.push_back(random.chance(ofPairs));
    }
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < trips.all.size(); ++i) {
        const int pair = trips.all[i].pair;
        if (pair == 0 ? random.chance(share) : isChosen[pair] && random.chance(share / ofPairs)) {
            chosen.push_back(i);
        }
    }
    return chosen;
}

}  // namespace

bool canPool(std::span<const Observation> rows) {
    std::int64_t events = 0;
    for (const Observation& row : rows) {
        events += row.planned > 0 && std::isfinite(row.high) ? row.count : 0;
    }
    return events >= fewestPooledRows;
}

PooledEstimate::PooledEstimate(const History& history, const std::stop_token& stop)
    : history_(history), stop_(stop), durations_(history.rows), trips_(history) {
    regression_ = regressPooled(history, trips_, stop);
    std::vector<Tally> errors;
    errors.reserve(trips_.all.size());
    for (std::size_t i = 0; i < trips_.all.size(); ++i) {
        const Bounds error = errorOf(i);
        if (!std::isfinite(error.low) || std::isnan(error.high)) {
            return;
        }
        errors.push_back({error.low, error.high, static_cast<double>(trips_.all[i].count)});
    }
    // The errors are in logistic scales, of which a standard deviation holds 1.8.
    errors_ = freeLawOf(std::move(errors), 1.8, stop);
    correlation_ = correlation();
}

Bounds PooledEstimate::errorOf(std::size_t trip) const {
    const Bounds taken = durations_.unrounded(history_.rows[trips_.all[trip].row]);
    const auto [typical, weight] = regression_.heldOut[trip];
    return {(taken.low - typical) / weight, (taken.high - typical) / weight};
}

std::optional<CorrelationFit> PooledEstimate::correlation() const {
    // With so many legs, only the number of days limits the accuracy.
    const double kept = std::min(1.0, 100'000 / trips_.total);
    model::Random random(3);
    std::vector<DatedRank> legs;
    for (std::size_t i = 0; i < trips_.all.size(); ++i) {
        const Observation& row = history_.rows[trips_.all[i].row];
        const auto copies = static_cast<std::size_t>(trips_.all[i].count * kept + random.unit());
        if (!row.departure || copies == 0) {
            continue;
        }
        Bounds error = errorOf(i);
        if (error.high - error.low < 0.5) {
            error.low = error.high = (error.low + error.high) / 2;
        }
        legs.insert(legs.end(), copies,
                    {{errors_->cumulative(error.low), errors_->cumulative(error.high)}, dayOf(row)});
    }
    return correlationOf(legs);
}

PooledEstimate::Contest PooledEstimate::against(const HistoryFit& fit, const FreeLaw& floored) const {
    const std::vector<std::size_t> chosen = contestants(trips_);
    History others;
    std::vector<int> legOfPair(trips_.pairs.origin.size(), -1);
    for (const std::size_t i : chosen) {
        if (const int pair = trips_.all[i].pair; pair > 0 && legOfPair[pair] < 0) {
            legOfPair[pair] = static_cast<int>(others.legs.size());
            others.legs.push_back(history_.legs[pair - 1]);
        }
    }
    const auto rowOf = [&](const Trip& trip) {
        Observation row = history_.rows[trip.row];
        row.leg = legOfPair[trip.pair];
        row.count = trip.count;
        return row;
    };
    model::Random random(4);
    Contest sums;
    double count = 0;
    for (int fold = 0; fold < trips_.folds; ++fold) {
        throwIfStopped(stop_);
        others.rows.clear();
        for (const std::size_t i : chosen) {
            if (trips_.all[i].fold != fold) {
                others.rows.push_back(rowOf(trips_.all[i]));
            }
        }
        const DelayModel family = delayModelFrom(others, fit);
        const LegForecasts rival(family, others.legs);
        for (const std::size_t i : chosen) {
            if (trips_.all[i].fold != fold) {
                continue;
            }
            const Observation row = rowOf(trips_.all[i]);
            const auto [typical, weight] = regression_.heldOut[i];
            const double taken = row.low == row.high
                                     ? row.planned + row.low
                                     : typical + weight * errors_->within(errorOf(i), random.unit());
            Forecast own{};
            for (std::size_t level = 0; level < own.size(); ++level) {
                own[level] = std::max(0.0, typical + weight * floored.least) +
                             weight * quantile(floored.law, forecastLevels[level]);
            }
            const double loss = pinballLoss(own, taken);
            const double familyLoss = pinballLoss(rival.forecastOf(row), taken);
            sums.loss += row.count * loss;
            sums.familyLoss += row.count * familyLoss;
            sums.error += row.count * (loss - familyLoss) * (loss - familyLoss);
            count += row.count;
        }
    }
    const double gap = (sums.loss - sums.familyLoss) / count;
    return {sums.loss / count, sums.familyLoss / count,
            std::sqrt(std::max(0.0, sums.error / count - gap * gap) / count)};
}

void PooledEstimate::addTo(HistoryFit& fit, bool hasChosenMode) && {
    if (!errors_) {
        return;
    }
    FreeLaw floored = errors_->floored(flooredShare);
    const Contest contest = against(fit, floored);
    // Where even the fastest legs are slower than typical, the difference moves into the law.
    if (floored.least > 0) {
        for (Knot& knot : floored.law.knots) {
            knot.time += floored.least;
        }
        floored.law.zeroShare = 0;
    }
    regression_.model.typicalDraw = std::max(0.0, -floored.least);
    Settings settings{.delay = {.law = std::move(floored.law),
                                .correlation = correlation_ ? correlation_->estimate : 0,
                                .pooled = std::move(regression_.model)}};
    try {
        validate(settings);
    } catch (const InputError& error) {
        fit.notices.push_back("There is no pooled model, as it came out of range: " + error.cause() + ".");
        return;
    }
    // The simpler model keeps a tie, unless legs share their days' luck, which only the pooled one knows.
    const bool isCorrelated = correlation_ && correlation_->lower > 0.02;
    const bool speaksForTheLog = 2 * trips_.total >= static_cast<double>(observationsIn(history_.rows));
    const double handicap = (isCorrelated ? -3 : 1) * contest.error;
    fit.pooled = {std::move(settings.delay), contest.loss, contest.familyLoss,
                  !hasChosenMode && speaksForTheLog && contest.loss + handicap < contest.familyLoss};
    fit.correlation = correlation_;
}

std::optional<ServiceModel> serviceModelOf(const History& history, const std::stop_token& stop) {
    if (!canPool(history.services)) {
        return std::nullopt;
    }
    const Durations durations(history.services);
    std::vector<Tally> shares;
    for (const Observation& row : history.services) {
        if (const Bounds taken = durations.asWritten(row); row.planned > 0) {
            shares.push_back({taken.low / row.planned, taken.high / row.planned, 1.0 * row.count});
        }
    }
    constexpr double usualSpread = 0.1;
    FreeLaw floored = freeLawOf(std::move(shares), usualSpread, stop).floored(flooredShare);
    return ServiceModel{std::move(floored.law), std::max(0.0, floored.least)};
}

}  // namespace leeway::estimation
