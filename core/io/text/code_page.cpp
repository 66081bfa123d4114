#include "core/io/text/code_page.h"

#include "core/io/text/strings.h"

#include <boost/nowide/utf/utf.hpp>

#include <algorithm>

namespace leeway::io {
namespace {

/// Whether the two bytes at `at` are rather an accented capital and an apostrophe, as in CAFÉ’S, than a
/// foreign letter within a Latin word.
bool isCapitalAndApostrophe(std::string_view bytes, std::size_t at) {
    const char before = at > 0 ? bytes[at - 1] : ' ';
    const char after = at + 2 < bytes.size() ? bytes[at + 2] : ' ';
    const auto lead = static_cast<unsigned char>(bytes[at]);
    return lead >= 0xC8 && lead < 0xE0 && bytes[at + 1] == '\x92' && !isLower(before) &&
           (isUpper(before) || isUpper(after) || isLower(after));
}

}  // namespace

bool looksLikeWindows1252(std::string_view bytes) {
    namespace utf = boost::nowide::utf;
    const auto isHigh = [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; };
    std::size_t invalid = 0;
    std::size_t valid = 0;
    std::size_t apostrophes = 0;
    std::size_t convincing = 0;
    const char* const end = bytes.data() + bytes.size();
    const char* lastEnd = nullptr;
    for (const char* at = bytes.data(); (at = std::find_if(at, end, isHigh)) != end;) {
        const char* next = at;
        const utf::code_point code = utf::utf_traits<char>::decode(next, end);
        if (!utf::is_valid_codepoint(code)) {
            ++invalid;
            ++at;
            continue;
        }
        ++valid;
        apostrophes += isCapitalAndApostrophe(bytes, at - bytes.data()) ? 1 : 0;
        // Accidents rarely give a European letter or a sign, or two characters in a row.
        convincing += code < 0x180 || (code >= 0x2000 && code < 0x3000) || at == lastEnd ? 1 : 0;
        at = lastEnd = next;
    }
    // Rows from two programs may have been pasted together; those are best read a character at a time.
    constexpr std::size_t invalidPerAccident = 20;
    return invalid > 0 ? convincing * invalidPerAccident < invalid : valid > 0 && apostrophes == valid;
}

char32_t fromWindows1252(unsigned char byte) {
    // Elsewhere the code page agrees with Unicode.
    constexpr std::u16string_view from80To9F = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(from80To9F.size() == 32);
    return byte >= 0x80 && byte < 0xA0 ? from80To9F[byte - 0x80] : byte;
}

}  // namespace leeway::io
