#pragma once

#include <leeway/history.h>

#include <cmath>
#include <span>
#include <stop_token>
#include <vector>

// The folder's namespace cannot be `survival`, which names a public function.
namespace leeway::estimation {

/// `count` rows whose value is `low`, if `high` equals it, or else lies in (low, high].
struct Tally {
    double low = 0;
    double high = 0;
    double count = 1;

    [[nodiscard]] bool isExact() const { return low == high; }
    [[nodiscard]] bool isRightCensored() const { return std::isinf(high); }
};

/// Sorts by `low`, then `high`, and merges equal rows.
void mergeTies(std::vector<Tally>& tallies);

/// Observations ready for estimation.
struct Sample {
    /// The positive delays, with ties merged.
    std::vector<Tally> tallies;
    /// Rows that were on time or early.
    double zeros = 0;
    /// Rows with a positive delay, and those of them that have an upper bound.
    double positives = 0;
    double events = 0;
    /// Added to a log-likelihood of the tallies, gives that of the delays, so that modes can be compared.
    double logJacobian = 0;

    [[nodiscard]] double zeroShare() const { return zeros / (zeros + positives); }
};

/// With Proportional, of delay / planned time. Rows that say only "at least 0" say nothing, and are left out.
Sample sampleOf(std::span<const Observation> rows, DelayMode mode);

/// Throws InputError once a stop is requested.
void throwIfStopped(const std::stop_token& stop);

}  // namespace leeway::estimation
