#pragma once

#include <leeway/internal/text.h>

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leeway::io {

using Notices = std::vector<std::string>;

/// Adds a notice that the figures may not be those of the problem that the user has in mind.
void warn(Notices& notices, const std::string& text);

/// Of a line, and of a table's row that spans lines.
inline constexpr std::size_t longestLine = std::size_t{16} << 20U;

/// A text file in UTF-8, UTF-16 or Windows-1252. It is decoded a line at a time, so that a reader can refuse
/// a huge file without paying for all of it.
class Text {
public:
    /// Both throw InputError for an empty file, a workbook or other binary data.
    static Text load(const std::filesystem::path& file);
    Text(std::string name, std::string bytes);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// Throws InputError for this file.
    [[noreturn]] void refuse(int line, const std::string& cause) const;

    /// The first character that is not white space, if it is ASCII.
    [[nodiscard]] char firstCharacter() const;
    /// All of it as UTF-8, for formats that do not go by lines.
    [[nodiscard]] std::string_view whole();
    /// Says so if the lines read so far needed the guess that they are Windows-1252.
    void addNotices(Notices& notices) const;

private:
    friend class LineReader;
    enum class Encoding { Bytes, Utf16Little, Utf16Big };

    Text(std::string name, std::shared_ptr<const void> owner, std::string_view bytes);

    void keep(std::string bytes);
    void inspect();
    void detectEncoding();
    void refuseBinary() const;
    [[nodiscard]] std::size_t unitSize() const { return encoding_ == Encoding::Bytes ? 1 : 2; }
    [[nodiscard]] unsigned unitAt(std::size_t offset) const;
    [[nodiscard]] bool isWindows1252() const;
    /// Appends the bytes between two offsets as UTF-8, less control characters.
    void decode(std::size_t from, std::size_t to, std::string& out) const;

    std::string name_;
    /// A string or a mapped file, which holds the bytes.
    std::shared_ptr<const void> owner_;
    std::string_view bytes_;
    std::size_t begin_ = 0;
    Encoding encoding_ = Encoding::Bytes;
    /// Decided when the first character beyond ASCII is met.
    mutable std::optional<bool> windows1252_;
    mutable bool guessedCodePage_ = false;
};

/// A position in a Text; a copy reads on from the same place. Any line ending will do.
class LineReader {
public:
    explicit LineReader(const Text& text) : text_(&text), next_(text.begin_) {}

    /// False at the end.
    bool next();
    /// UTF-8 without its ending; valid until next().
    [[nodiscard]] std::string_view line() const { return plain_.empty() ? decoded_ : plain_; }
    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] const Text& text() const { return *text_; }

private:
    const Text* text_;
    std::size_t next_;
    int number_ = 0;
    std::string_view plain_;
    std::string decoded_;
};

}  // namespace leeway::io
