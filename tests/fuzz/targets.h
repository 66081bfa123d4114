#pragma once

#include <string>
#include <string_view>

namespace leeway::fuzz {

/// Gives the bytes to the parser whose seeds are in seeds/<parser>, and says whether it accepted them. Throws
/// std::logic_error if what it accepted breaks a promise of the parser.
bool feed(std::string_view parser, const std::string& bytes);

}  // namespace leeway::fuzz
