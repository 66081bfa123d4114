#pragma once

#include <cstddef>

namespace leeway::limits {

inline constexpr int stops = 20'000;
inline constexpr int matrixStops = 5'000;
inline constexpr int simheuristicStops = 2'000;
inline constexpr int vehicles = 1'000;
inline constexpr int loadDimensions = 4;
inline constexpr int historyRows = 1'000'000;
inline constexpr std::size_t fileBytes = std::size_t{512} << 20U;
/// Of tables that are held in memory whole, as a workbook's are. A row counts up to its last filled cell.
inline constexpr std::size_t cells = 5'000'000;
inline constexpr int jsonDepth = 64;
inline constexpr int sweepPoints = 1'000;
inline constexpr int zonesPerSide = 30;
inline constexpr int threads = 256;
inline constexpr int eliteSize = 100;
/// Of any time, coordinate or reward, so that sums and cubes stay finite.
inline constexpr double magnitude = 1e12;

}  // namespace leeway::limits
