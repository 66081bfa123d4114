#include "core/survival/sample.h"

#include <leeway/error.h>

#include <algorithm>
#include <utility>

namespace leeway::estimation {
namespace {

/// Ten significant digits: 39.3 - 36.3 and 4.1 - 1.1 must count as a tie.
double withoutRoundOff(double value) {
    if (value < 1e-100 || std::isinf(value)) {
        return value < 1e-100 ? 0 : value;
    }
    const double shift = std::pow(10.0, 9 - std::floor(std::log10(value)));
    return std::round(value * shift) / shift;
}

}  // namespace

void mergeTies(std::vector<Tally>& tallies) {
    std::ranges::sort(tallies, {}, [](const Tally& tally) { return std::pair(tally.low, tally.high); });
    std::size_t kept = 0;
    for (const Tally tally : tallies) {
        if (kept > 0 && tallies[kept - 1].low == tally.low && tallies[kept - 1].high == tally.high) {
            tallies[kept - 1].count += tally.count;
        } else {
            tallies[kept++] = tally;
        }
    }
    tallies.resize(kept);
}

Sample sampleOf(std::span<const Observation> rows, DelayMode mode) {
    Sample sample;
    sample.tallies.reserve(rows.size());
    for (const Observation& row : rows) {
        const double unit = mode == DelayMode::Proportional ? row.planned : 1;
        const Tally tally{withoutRoundOff(row.low / unit), withoutRoundOff(row.high / unit),
                          static_cast<double>(row.count)};
        if (tally.high == 0) {
            sample.zeros += tally.count;
        } else if (tally.low > 0 || !tally.isRightCensored()) {
            sample.tallies.push_back(tally);
            sample.positives += tally.count;
            sample.events += tally.isRightCensored() ? 0 : tally.count;
            sample.logJacobian -= tally.isExact() ? tally.count * std::log(unit) : 0;
        }
    }
    mergeTies(sample.tallies);
    return sample;
}

void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested()) {
        throw InputError("the fit was stopped");
    }
}

}  // namespace leeway::estimation
