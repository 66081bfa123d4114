#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

// Helpers for UTF-8 text that ignore the locale.
namespace leeway::io {

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool isUpper(char c) {
    return c >= 'A' && c <= 'Z';
}
constexpr bool isLower(char c) {
    return c >= 'a' && c <= 'z';
}
constexpr char toLower(char c) {
    return isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Without the spaces, tabs, line ends and no-break spaces around it.
std::string_view trim(std::string_view text);
/// Changes only A to Z.
std::string lowered(std::string_view text);
bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices);

/// Each takes the affix and the padding beside it off the text, and says whether it was there.
bool cutPrefix(std::string_view& text, std::string_view prefix);
bool cutSuffix(std::string_view& text, std::string_view suffix);

/// A cell as a keyword: in lower case, without a full stop.
std::string keyword(std::string_view cell);
/// Yes, no and their usual spellings; a blank is no.
std::optional<bool> parseFlag(std::string_view cell);

/// For a message: in quotes, on one line, and cut if long.
std::string inQuotes(std::string_view text);

}  // namespace leeway::io
