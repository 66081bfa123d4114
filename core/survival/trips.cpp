#include "core/survival/trips.h"

#include "core/model/random.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

namespace leeway::estimation {
namespace {

/// Each day's fold, such that the folds come out about even. Empty if the days are too few or too uneven.
std::map<int, int> foldsOfDays(const History& history, int folds) {
    std::map<int, double> sizes;
    double total = 0;
    for (const Observation& row : history.rows) {
        if (row.planned > 0 && row.departure) {
            sizes[dayOf(row)] += row.count;
            total += row.count;
        }
    }
    std::map<int, int> foldOf;
    std::vector<double> loads(folds);
    for (const auto& [day, size] : sizes) {
        const auto lightest = std::ranges::min_element(loads);
        foldOf[day] = static_cast<int>(lightest - loads.begin());
        *lightest += size;
    }
    return std::ranges::max(loads) < total / 2 ? foldOf : std::map<int, int>{};
}

std::vector<int> numberPlaces(const History& history, std::string LegName::*end,
                              std::vector<std::string_view>& names) {
    std::unordered_map<std::string_view, int> numbers;
    std::vector<int> placeOf{0};
    for (const LegName& leg : history.legs) {
        const auto [entry, isNew] = numbers.try_emplace(leg.*end, static_cast<int>(names.size()));
        if (isNew) {
            names.push_back(entry->first);
        }
        placeOf.push_back(entry->second);
    }
    return placeOf;
}

}  // namespace

Durations::Durations(std::span<const Observation> rows) {
    bool hasEarly = false;
    bool hasEarlyRanges = false;
    for (const Observation& row : rows) {
        if (row.low == row.high) {
            const double taken = row.planned + row.low;
            isRounded_ &= std::abs(taken - std::round(taken)) < 1e-6;
            hasEarly |= row.low < 0;
        } else {
            hasEarlyRanges |= row.low < 0 && row.low > -row.planned && std::isfinite(row.high);
        }
    }
    maximumHidesEarly_ = hasEarly && !hasEarlyRanges;
}

Bounds Durations::asWritten(const Observation& row) const {
    const bool isOpenBelow = maximumHidesEarly_ && row.low == 0 && row.high > 0 && std::isfinite(row.high);
    return {isOpenBelow ? 0 : std::max(0.0, row.planned + row.low), std::max(0.0, row.planned + row.high)};
}

Bounds Durations::unrounded(const Observation& row) const {
    const Bounds written = asWritten(row);
    const double half = isRounded_ && row.low == row.high ? 0.5 : 0;
    return {std::max(0.0, written.low - half), written.high + half};
}

int dayOf(const Observation& row) {
    return static_cast<int>(std::floor(*row.departure / (24 * 60)));
}

Trips::Trips(const History& history) {
    // In so long a log, holding out a third costs no accuracy, and halves the work.
    const bool isLong = history.rows.size() > 200'000;
    folds = isLong ? 3 : 5;
    pairs.origin = numberPlaces(history, &LegName::from, originNames);
    pairs.destination = numberPlaces(history, &LegName::to, destinationNames);
    pairs.origins = static_cast<int>(originNames.size());
    pairs.destinations = static_cast<int>(destinationNames.size());

    const Durations durations(history.rows);
    const std::map<int, int> foldOfDay = foldsOfDays(history, folds);
    model::Random random(1);
    all.reserve(history.rows.size());
    for (int index = 0; index < std::ssize(history.rows); ++index) {
        const Observation& row = history.rows[index];
        const Bounds taken = durations.unrounded(row);
        if (row.planned <= 0 || (taken.low == 0 && std::isinf(taken.high))) {
            continue;
        }
        // A leg that took no time at all would have no logarithm.
        const double high = std::log(std::max(taken.high / row.planned, 1e-3));
        Trip trip{.logRatio = {taken.low == taken.high ? high : std::log(taken.low / row.planned), high},
                  .logPlanned = std::log(row.planned),
                  .row = index,
                  .pair = std::max(row.leg + 1, 0)};
        const bool isByDay = row.departure && !foldOfDay.empty();
        const int first = isByDay ? foldOfDay.at(dayOf(row)) : random.below(folds);
        // Held out whole, a counted row would take all the legs of one value with it.
        const int parts = isByDay || isLong ? 1 : std::min(folds, row.count);
        for (int part = 0; part < parts; ++part) {
            trip.fold = (first + part) % folds;
            trip.count = row.count / parts + (part < row.count % parts ? 1 : 0);
            all.push_back(trip);
        }
        total += row.count;
        isCensored |= row.low != row.high;
    }
}

}  // namespace leeway::estimation
