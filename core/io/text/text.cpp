#include "core/io/text/text.h"

#include <leeway/error.h>
#include <leeway/files.h>

#include <leeway/internal/limits.h>

#include "core/io/text/code_page.h"

#include <fmt/core.h>
#include <boost/interprocess/file_mapping.hpp>
#include <boost/interprocess/mapped_region.hpp>
#include <boost/nowide/utf/utf.hpp>

#include <algorithm>
#include <array>
#include <fstream>
#include <iterator>

namespace leeway::io {
namespace {

namespace utf = boost::nowide::utf;

constexpr utf::code_point byteOrderMark = 0xFEFF;
constexpr utf::code_point replacementCharacter = 0xFFFD;
constexpr std::size_t sampledBytes = 4096;
/// Copying more than this would hold up the refusal of a file that is past a limit.
constexpr std::size_t mostCopiedBytes = std::size_t{64} << 20U;

bool isSpace(unsigned unit) {
    return unit == ' ' || unit == '\t' || unit == '\n' || unit == '\r';
}

[[noreturn]] void refuseSize(const std::string& name) {
    throw InputError(name, 0, fmt::format("the file is past the limit of {} MB", limits::fileBytes >> 20U));
}

/// Null where the file system does not allow it.
std::shared_ptr<boost::interprocess::mapped_region> mapFile(const std::filesystem::path& file) try {
    namespace ipc = boost::interprocess;
    return std::make_shared<ipc::mapped_region>(ipc::file_mapping(file.c_str(), ipc::read_only),
                                                ipc::read_only);
} catch (const boost::interprocess::interprocess_exception&) {
    return nullptr;
}

}  // namespace

void warn(Notices& notices, const std::string& text) {
    notices.push_back(std::string(warningPrefix) + text);
}

std::string toUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::filesystem::path pathFrom(std::string_view utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

Text Text::load(const std::filesystem::path& file) {
    const std::string name = toUtf8(file);
    std::error_code error;
    const auto status = std::filesystem::status(file, error);
    if (status.type() == std::filesystem::file_type::not_found) {
        throw InputError(name, 0, "there is no such file");
    }
    if (is_directory(status)) {
        throw InputError(name, 0, "this is a folder, not a file");
    }
    std::ifstream in(file, std::ios::binary);
    if (!in) {
        throw InputError(name, 0, "the file cannot be opened; check its permissions");
    }
    std::string bytes;
    // A pipe has no size, so the limit is checked again while reading.
    if (const auto size = std::filesystem::file_size(file, error); !error) {
        if (size > limits::fileBytes) {
            refuseSize(name);
        }
        if (const auto region = size > mostCopiedBytes ? mapFile(file) : nullptr) {
            return {name, region, {static_cast<const char*>(region->get_address()), region->get_size()}};
        }
        bytes.reserve(size);
    }
    std::vector<char> block(std::size_t{1} << 16U);
    while (in.read(block.data(), std::ssize(block)) || in.gcount() > 0) {
        if (bytes.size() + in.gcount() > limits::fileBytes) {
            refuseSize(name);
        }
        bytes.append(block.data(), in.gcount());
    }
    if (in.bad()) {
        throw InputError(name, 0, "the file cannot be read");
    }
    return {name, std::move(bytes)};
}

Text::Text(std::string name, std::string bytes) : name_(std::move(name)) {
    keep(std::move(bytes));
    inspect();
}

Text::Text(std::string name, std::shared_ptr<const void> owner, std::string_view bytes)
    : name_(std::move(name)), owner_(std::move(owner)), bytes_(bytes) {
    inspect();
}

void Text::keep(std::string bytes) {
    const auto kept = std::make_shared<const std::string>(std::move(bytes));
    owner_ = kept;
    bytes_ = *kept;
}

void Text::inspect() {
    detectEncoding();
    refuseBinary();
    if (firstCharacter() == '\0') {
        refuse(0, "the file is empty");
    }
}

void Text::refuse(int line, const std::string& cause) const {
    throw InputError(name_, line, cause);
}

void Text::detectEncoding() {
    if (bytes_.starts_with("\xEF\xBB\xBF")) {
        begin_ = 3;
    } else if (bytes_.starts_with("\xFF\xFE") || bytes_.starts_with("\xFE\xFF")) {
        encoding_ = bytes_[0] == '\xFF' ? Encoding::Utf16Little : Encoding::Utf16Big;
        begin_ = 2;
    } else {
        // UTF-16 without a mark: digits and separators leave every second byte zero.
        const std::size_t size = std::min(bytes_.size(), sampledBytes);
        std::array<std::size_t, 2> zeros{};
        for (std::size_t i = 0; i < size; ++i) {
            zeros[i % 2] += bytes_[i] == '\0' ? 1 : 0;
        }
        if (std::max(zeros[0], zeros[1]) > size / 4) {
            encoding_ = zeros[1] > zeros[0] ? Encoding::Utf16Little : Encoding::Utf16Big;
        }
    }
    bytes_.remove_suffix(bytes_.size() % unitSize());
}

void Text::refuseBinary() const {
    const std::string_view head = bytes_.substr(begin_, sampledBytes);
    if (head.starts_with("PK\x03\x04")) {
        refuse(0, "this is a workbook or an archive, which cannot be read here or through a pipe");
    }
    if (head.starts_with("\xD0\xCF\x11\xE0") ||
        (head.starts_with("<?xml") && head.find("spreadsheet") != std::string_view::npos)) {
        refuse(0,
               "this is an old .xls or XML workbook, or one with a password; in your spreadsheet program, "
               "save it as .xlsx without one");
    }
    std::size_t controls = 0;
    for (std::size_t at = 0; at < head.size(); at += unitSize()) {
        const unsigned unit = unitAt(begin_ + at);
        controls += unit < ' ' && !isSpace(unit) ? unitSize() : 0;
    }
    if (controls > 4 + head.size() / 20 || head.starts_with("%PDF") || head.starts_with("\x1F\x8B")) {
        refuse(0, "this is not text in UTF-8, UTF-16 or Windows-1252");
    }
}

unsigned Text::unitAt(std::size_t offset) const {
    const unsigned first = static_cast<unsigned char>(bytes_[offset]);
    if (encoding_ == Encoding::Bytes) {
        return first;
    }
    const unsigned second = static_cast<unsigned char>(bytes_[offset + 1]);
    return encoding_ == Encoding::Utf16Little ? first | second << 8U : first << 8U | second;
}

char Text::firstCharacter() const {
    for (std::size_t at = begin_; at < bytes_.size(); at += unitSize()) {
        if (const unsigned unit = unitAt(at); unit > ' ') {
            return unit < 0x80 ? static_cast<char>(unit) : '?';
        }
    }
    return '\0';
}

bool Text::isWindows1252() const {
    if (!windows1252_) {
        windows1252_ = begin_ == 0 && looksLikeWindows1252(bytes_.substr(0, mostCopiedBytes));
    }
    return *windows1252_;
}

void Text::decode(std::size_t from, std::size_t to, std::string& out) const {
    while (from < to) {
        utf::code_point code = unitAt(from);
        std::size_t size = unitSize();
        if (code >= 0x80 && encoding_ == Encoding::Bytes) {
            const char* cursor = &bytes_[from];
            code = utf::utf_traits<char>::decode(cursor, bytes_.data() + to);
            if (utf::is_valid_codepoint(code) && !isWindows1252()) {
                size = cursor - &bytes_[from];
            } else {
                code = fromWindows1252(bytes_[from]);
                guessedCodePage_ = true;
            }
        } else if (!utf::is_valid_codepoint(code)) {
            const std::array<char16_t, 2> pair{static_cast<char16_t>(code),
                                               static_cast<char16_t>(from + 2 < to ? unitAt(from + 2) : 0)};
            auto cursor = pair.begin();
            code = utf::utf_traits<char16_t>::decode(cursor, pair.end());
            size = utf::is_valid_codepoint(code) ? 4 : 2;
            code = size == 4 ? code : replacementCharacter;
        }
        from += size;
        if ((code >= ' ' || isSpace(code)) && code != byteOrderMark) {
            utf::utf_traits<char>::encode(code, std::back_inserter(out));
        }
    }
}

std::string_view Text::whole() {
    const auto isUtf8 = [&] {
        for (auto at = bytes_.cbegin(); at != bytes_.cend();) {
            if (static_cast<unsigned char>(*at) < 0x80) {
                ++at;
            } else if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, bytes_.cend()))) {
                return false;
            }
        }
        return true;
    };
    if (encoding_ != Encoding::Bytes || !isUtf8()) {
        std::string decoded;
        decoded.reserve(bytes_.size() / unitSize());
        decode(begin_, bytes_.size(), decoded);
        keep(std::move(decoded));
        begin_ = 0;
        encoding_ = Encoding::Bytes;
    }
    windows1252_ = false;
    return bytes_.substr(begin_);
}

void Text::addNotices(Notices& notices) const {
    if (guessedCodePage_) {
        notices.push_back(fmt::format(
            "{} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.",
            toUtf8(pathFrom(name_).filename())));
    }
}

bool LineReader::next() {
    const std::string_view bytes = text_->bytes_;
    if (next_ >= bytes.size()) {
        return false;
    }
    ++number_;
    const std::size_t step = text_->unitSize();
    const std::size_t last = std::min(bytes.size(), next_ + longestLine);
    bool plain = step == 1;
    std::size_t end = next_;
    for (; end < last; end += step) {
        const unsigned unit = step == 1 ? static_cast<unsigned char>(bytes[end]) : text_->unitAt(end);
        if (unit < ' ' || unit >= 0x80) {
            if (unit == '\n' || unit == '\r') {
                break;
            }
            plain = plain && unit == '\t';
        }
    }
    if (end == next_ + longestLine) {
        text_->refuse(number_, fmt::format("the line is past the limit of {} MB", longestLine >> 20U));
    }
    decoded_.clear();
    plain_ = plain ? bytes.substr(next_, end - next_) : std::string_view();
    if (!plain) {
        text_->decode(next_, end, decoded_);
    }
    next_ = end + step;
    if (next_ < bytes.size() && text_->unitAt(end) == '\r' && text_->unitAt(next_) == '\n') {
        next_ += step;
    }
    return true;
}

}  // namespace leeway::io
