#include "core/delay/law_table.h"
#include "core/delay/simulation_kernel.h"

#include <boost/math/special_functions/erf.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <numbers>

namespace leeway::delay::kernel {

const float* QuantileTable::scores() {
    static const auto table = [] {
        // 31 octaves, and a last cell for the draws that round up to 2³¹.
        std::array<float, (31 << cellBits) + 2> result{};
        for (std::int32_t cell = 0; cell < std::ssize(result); ++cell) {
            const double tail = std::bit_cast<float>((firstCell + cell) << fractionBits) * 0x1p-32;
            result[cell] = static_cast<float>(std::numbers::sqrt2 * boost::math::erfc_inv(2 * tail));
        }
        return result;
    }();
    return table.data();
}

namespace scalar {

void normalScores(std::span<const std::uint32_t> bits, std::span<float> scores) {
    using Table = QuantileTable;
    const float* table = Table::scores();
    for (std::size_t day = 0; day < scores.size(); ++day) {
        const auto tail = std::bit_cast<std::int32_t>(static_cast<float>((bits[day] & Table::tailMask) | 1U));
        const std::int32_t cell = (tail >> Table::fractionBits) - Table::firstCell;
        const float fraction = static_cast<float>(tail & Table::fractionMask) * Table::fractionUnit;
        const float size = table[cell] + fraction * (table[cell + 1] - table[cell]);
        scores[day] =
            std::bit_cast<float>(std::bit_cast<std::uint32_t>(size) ^ (bits[day] & ~Table::tailMask));
    }
}

void addDelays(const LegMix& leg, std::span<const float> shared, std::span<float> own,
               std::span<double> totals) {
    constexpr float cellsPerScore = LawTable::cells / (2 * LawTable::scoreLimit);
    constexpr float lastCell = LawTable::cells - 1;
    for (std::size_t day = 0; day < totals.size(); ++day) {
        const float score = leg.sharedWeight * shared[day] + leg.ownWeight * own[day];
        const float place = std::clamp(score * cellsPerScore + LawTable::cells / 2.0F, 0.0F, lastCell);
        const auto cell = static_cast<std::int32_t>(place);
        const float fraction = place - static_cast<float>(cell);
        totals[day] += leg.weight * (leg.law[cell] + fraction * (leg.law[cell + 1] - leg.law[cell]));
    }
}

}  // namespace scalar
}  // namespace leeway::delay::kernel
