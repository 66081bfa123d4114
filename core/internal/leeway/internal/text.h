#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

// UTF-8 text as users type it, whatever the locale.
namespace leeway::io {

/// A path as UTF-8, and back.
std::string toUtf8(const std::filesystem::path& path);
std::filesystem::path pathFrom(std::string_view utf8);

/// Without the spaces, tabs, line ends and no-break spaces around it.
std::string_view trim(std::string_view text);
/// Changes only A to Z.
std::string lowered(std::string_view text);

/// For a message: in quotes, on one line, and cut if long.
std::string inQuotes(std::string_view text);

/// Yes, no and their usual spellings; a blank is no.
std::optional<bool> parseFlag(std::string_view cell);

/// A finite number in the C notation, with nothing around it.
std::optional<double> parsePlainNumber(std::string_view text);

/// In minutes: h:mm:ss, or a number and its unit, such as "90 s".
std::optional<double> parseDuration(std::string_view text, char grouping = '\0');

}  // namespace leeway::io
