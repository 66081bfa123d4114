#pragma once

#include <leeway/history.h>

#include "core/survival/effects.h"

#include <span>
#include <string_view>
#include <vector>

namespace leeway::estimation {

/// A value that is `low`, if `high` equals it, or else lies in (low, high]. Either may be infinite.
struct Bounds {
    double low = 0;
    double high = 0;
};

/// Reads from rows how long their legs, or services, took.
class Durations {
public:
    explicit Durations(std::span<const Observation> rows);

    /// In a log of whole numbers, an exact row stands for half a unit either way.
    [[nodiscard]] Bounds unrounded(const Observation& row) const;
    /// Never below 0.
    [[nodiscard]] Bounds asWritten(const Observation& row) const;

private:
    bool isRounded_ = true;
    /// Whether a delay of "at most 5" may be an early arrival.
    bool maximumHidesEarly_ = false;
};

/// Whole days since 1970 began. Requires a departure.
int dayOf(const Observation& row);

/// A row that the pooled model can use, or a share of a counted one.
struct Trip {
    /// Of log(time taken / time planned).
    Bounds logRatio;
    double logPlanned = 0;
    /// Index into History::rows.
    int row = 0;
    int pair = 0;
    int count = 1;
    int fold = 0;
};

/// A history's rows with a planned time, dealt into folds: by whole days, where there are enough.
struct Trips {
    explicit Trips(const History& history);

    std::vector<Trip> all;
    /// Pair i + 1 is History::legs[i].
    PlacePairs pairs;
    std::vector<std::string_view> originNames{""};
    std::vector<std::string_view> destinationNames{""};
    int folds = 0;
    /// The sum of the counts.
    double total = 0;
    bool isCensored = false;
};

}  // namespace leeway::estimation
