#pragma once

#include <string_view>

namespace leeway::io {

/// Whether bytes without a byte-order mark are Windows-1252 throughout. Some pairs of its characters are
/// valid UTF-8 by accident, so this goes by all the bytes together.
bool looksLikeWindows1252(std::string_view bytes);

char32_t fromWindows1252(unsigned char byte);

}  // namespace leeway::io
