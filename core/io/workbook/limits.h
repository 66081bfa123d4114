#pragma once

#include <leeway/internal/limits.h>

#include <cstddef>

// What a workbook may ask of the reader. docs/workbooks.md states these.
namespace leeway::limits::workbook {

inline constexpr std::size_t packedBytes = std::size_t{128} << 20U;
/// Over all the parts that are read.
inline constexpr std::size_t unpackedBytes = std::size_t{512} << 20U;
/// Real sheets unpack to 5 to 50 times their size, and a zip bomb to about 1,000 times.
inline constexpr std::size_t packingRatio = 200;
/// Up to here any ratio is harmless.
inline constexpr std::size_t freelyUnpackedBytes = std::size_t{16} << 20U;
inline constexpr std::size_t parts = 10'000;
inline constexpr int xmlDepth = 64;
inline constexpr std::size_t tagBytes = std::size_t{1} << 20U;
inline constexpr std::size_t sheets = 1'100;
inline constexpr std::size_t cellsInRepeatedRow = 50;
inline constexpr std::size_t textBytes = std::size_t{128} << 20U;
/// The formats' own limits.
inline constexpr int rows = 1 << 20;
inline constexpr int columns = 1 << 14;
inline constexpr std::size_t cellBytes = std::size_t{4} * 32'767;

}  // namespace leeway::limits::workbook
