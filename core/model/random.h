#pragma once

#include <boost/random/mersenne_twister.hpp>

#include <cstdint>
#include <iterator>
#include <utility>

namespace leeway::model {

/// Scatters a number's bits (the finaliser of SplitMix64): for hashes, and for the seeds of separate streams.
constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
}

/// The seed of a numbered stream that is independent of the seed's other streams.
constexpr std::uint64_t streamSeed(std::uint64_t seed, std::uint64_t stream) {
    return scramble(scramble(seed) ^ stream);
}

/// Random draws that are the same on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    /// In [0, 1).
    double unit() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
    double between(double low, double high) { return low + (high - low) * unit(); }
    bool chance(double probability) { return unit() < probability; }
    /// In [0, count).
    int below(int count) {
        return static_cast<int>(((engine_() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
    }

    template <class Range>
    void shuffle(Range& range) {
        for (int left = static_cast<int>(std::size(range)); left > 1; --left) {
            std::swap(range[left - 1], range[below(left)]);
        }
    }

    /// For Boost's distributions.
    boost::random::mt19937_64& engine() { return engine_; }

private:
    boost::random::mt19937_64 engine_;
};

}  // namespace leeway::model
