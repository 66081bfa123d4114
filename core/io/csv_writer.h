#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace leeway::io {

/// Builds comma-separated UTF-8 with a byte-order mark, which spreadsheets need to show accents.
class CsvWriter {
public:
    CsvWriter() = default;
    explicit CsvWriter(std::initializer_list<std::string_view> headers);

    /// Text that a spreadsheet would run as a formula gets a leading apostrophe.
    CsvWriter& text(std::string_view cell);
    /// With a decimal point in any locale; blank if not finite.
    CsvWriter& number(double cell);
    CsvWriter& endRow();

    [[nodiscard]] const std::string& str() const { return out_; }

private:
    void separate();

    std::string out_ = "\xEF\xBB\xBF";
    bool rowStarted_ = false;
};

}  // namespace leeway::io
