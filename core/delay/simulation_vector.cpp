#include "core/delay/law_table.h"
#include "core/delay/simulation_kernel.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/delay/simulation_vector.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace leeway::delay::kernel::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Integers = hn::RebindToSigned<Floats>;

HWY_INLINE hn::Vec<Floats> interpolate(const float* table, hn::Vec<Integers> cell, hn::Vec<Floats> fraction) {
    const auto left = hn::GatherIndex(Floats(), table, cell);
    const auto right = hn::GatherIndex(Floats(), table + 1, cell);
    return hn::Add(left, hn::Mul(fraction, hn::Sub(right, left)));
}

/// Returns how many days it did: whole vectors only.
std::size_t scoreVectors(const std::uint32_t* bits, float* scores, std::size_t days) {
    using Table = QuantileTable;
    const Floats floats;
    const Integers integers;
    const float* table = Table::scores();
    const auto tailMask = hn::Set(integers, Table::tailMask);
    const std::size_t whole = days - days % hn::Lanes(floats);
    for (std::size_t day = 0; day < whole; day += hn::Lanes(floats)) {
        const auto draw = hn::BitCast(integers, hn::LoadU(hn::RebindToUnsigned<Floats>(), bits + day));
        const auto odd = hn::Or(hn::And(draw, tailMask), hn::Set(integers, 1));
        const auto tail = hn::BitCast(integers, hn::ConvertTo(floats, odd));
        const auto cell =
            hn::Sub(hn::ShiftRight<Table::fractionBits>(tail), hn::Set(integers, Table::firstCell));
        const auto steps = hn::ConvertTo(floats, hn::And(tail, hn::Set(integers, Table::fractionMask)));
        const auto size = interpolate(table, cell, hn::Mul(steps, hn::Set(floats, Table::fractionUnit)));
        hn::StoreU(hn::Xor(size, hn::BitCast(floats, hn::AndNot(tailMask, draw))), floats, scores + day);
    }
    return whole;
}

/// Returns how many days it did: whole vectors only.
std::size_t delayVectors(const LegMix& leg, const float* shared, float* own, double* totals,
                         std::size_t days) {
    const Floats floats;
    const float* law = leg.law.data();
    const auto sharedWeight = hn::Set(floats, leg.sharedWeight);
    const auto ownWeight = hn::Set(floats, leg.ownWeight);
    const auto cellsPerScore = hn::Set(floats, LawTable::cells / (2 * LawTable::scoreLimit));
    const auto middleCell = hn::Set(floats, LawTable::cells / 2.0F);
    const auto lastCell = hn::Set(floats, LawTable::cells - 1);
    const std::size_t whole = days - days % hn::Lanes(floats);
    for (std::size_t day = 0; day < whole; day += hn::Lanes(floats)) {
        const auto score = hn::Add(hn::Mul(sharedWeight, hn::LoadU(floats, shared + day)),
                                   hn::Mul(ownWeight, hn::LoadU(floats, own + day)));
        const auto place =
            hn::Clamp(hn::Add(hn::Mul(score, cellsPerScore), middleCell), hn::Zero(floats), lastCell);
        const auto cell = hn::ConvertTo(Integers(), place);
        hn::StoreU(interpolate(law, cell, hn::Sub(place, hn::ConvertTo(floats, cell))), floats, own + day);
    }

    const hn::ScalableTag<double> doubles;
    const hn::Rebind<float, decltype(doubles)> halfFloats;
    const auto weight = hn::Set(doubles, leg.weight);
    for (std::size_t day = 0; day < whole; day += hn::Lanes(doubles)) {
        const auto delay = hn::Mul(weight, hn::PromoteTo(doubles, hn::LoadU(halfFloats, own + day)));
        hn::StoreU(hn::Add(hn::LoadU(doubles, totals + day), delay), doubles, totals + day);
    }
    return whole;
}

}  // namespace leeway::delay::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace leeway::delay::kernel {

HWY_EXPORT(scoreVectors);
HWY_EXPORT(delayVectors);

void normalScores(std::span<const std::uint32_t> bits, std::span<float> scores) {
    const std::size_t done = HWY_DYNAMIC_DISPATCH(scoreVectors)(bits.data(), scores.data(), scores.size());
    scalar::normalScores(bits.subspan(done), scores.subspan(done));
}

void addDelays(const LegMix& leg, std::span<const float> shared, std::span<float> own,
               std::span<double> totals) {
    const std::size_t done =
        HWY_DYNAMIC_DISPATCH(delayVectors)(leg, shared.data(), own.data(), totals.data(), totals.size());
    scalar::addDelays(leg, shared.subspan(done), own.subspan(done), totals.subspan(done));
}

}  // namespace leeway::delay::kernel
#endif
