#pragma once

#include <cstdint>
#include <span>

// The inner loops of the simulation, over many days at once. Both forms do the same operations in the same
// order and fuse none, so a seed gives the same result on every instruction set.
namespace leeway::delay::kernel {

/// A leg's delay is weight × law(sharedWeight × its zone's score + ownWeight × its own score).
struct LegMix {
    /// LawTable::evenValues().
    std::span<const float> law;
    float sharedWeight = 0;
    float ownWeight = 1;
    double weight = 1;
};

/// Turns random bits into standard normal scores, right to 1e-4 out to a tail probability of 1e-9.
void normalScores(std::span<const std::uint32_t> bits, std::span<float> scores);
/// Adds the leg's delay to each day's total. Totals are doubles, since floats drift over thousands of legs.
/// Overwrites `own`.
void addDelays(const LegMix& leg, std::span<const float> shared, std::span<float> own,
               std::span<double> totals);

namespace scalar {

void normalScores(std::span<const std::uint32_t> bits, std::span<float> scores);
void addDelays(const LegMix& leg, std::span<const float> shared, std::span<float> own,
               std::span<double> totals);

}  // namespace scalar

/// A draw's top bit is its sign, and the rest its tail probability times 2³². As a float, that number's
/// exponent and leading mantissa bits pick a cell of this table, so cells get finer towards the tail.
struct QuantileTable {
    static constexpr int mantissaBits = 23;
    static constexpr int cellBits = 6;
    static constexpr int fractionBits = mantissaBits - cellBits;
    static constexpr std::int32_t fractionMask = (1 << fractionBits) - 1;
    static constexpr float fractionUnit = 1.0F / (1 << fractionBits);
    /// The cell bits of the float 1.
    static constexpr std::int32_t firstCell = 127 << cellBits;
    static constexpr std::int32_t tailMask = 0x7fffffff;

    static const float* scores();
};

}  // namespace leeway::delay::kernel
