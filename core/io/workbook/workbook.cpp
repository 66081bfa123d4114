#include "core/io/workbook/workbook.h"

#include <leeway/error.h>

#include "core/io/text/strings.h"
#include "core/io/workbook/limits.h"
#include "core/io/workbook/ods.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <limits>

namespace leeway::io {

std::unique_ptr<Workbook> Workbook::load(const std::filesystem::path& file) {
    // A pipe has no size, and must not lose its first bytes to this look.
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    if (error) {
        return nullptr;
    }
    std::ifstream in(file, std::ios::binary);
    std::string bytes(4, '\0');
    if (!in.read(bytes.data(), std::ssize(bytes)) || bytes != "PK\x03\x04") {
        return nullptr;
    }
    if (size > limits::workbook::packedBytes) {
        throw InputError(
            toUtf8(file), 0,
            fmt::format("the workbook is past the limit of {} MB", limits::workbook::packedBytes >> 20U));
    }
    bytes.resize(size);
    if (!in.seekg(0).read(bytes.data(), std::ssize(bytes))) {
        throw InputError(toUtf8(file), 0, "the file cannot be read");
    }
    return std::make_unique<Workbook>(toUtf8(file), std::move(bytes));
}

Workbook::Workbook(const std::string& file, std::string bytes)
    : archive_(file, std::move(bytes)), budget_(file) {
    if (archive_.has("_rels/.rels")) {
        constexpr int firstRows = 120;
        xlsx_.emplace(archive_, budget_);
        for (const XlsxReader::Tab& tab : xlsx_->tabs()) {
            sheets_.push_back(xlsx_->read(tab, firstRows));
        }
    } else if (archive_.has("content.xml")) {
        sheets_ = readOds(archive_, budget_);
    } else {
        archive_.refuse(
            "this archive is no .xlsx, .xlsm or .ods workbook; unpack it, or save it as one of those");
    }
    if (sheets_.empty()) {
        archive_.refuse("this document has no sheets");
    }
}

const Worksheet& Workbook::whole(int sheet) {
    if (!sheets_[sheet].whole) {
        sheets_[sheet] = xlsx_->read(xlsx_->tabs()[sheet], std::numeric_limits<int>::max());
    }
    return sheets_[sheet];
}

std::optional<int> Workbook::find(std::string_view name) const {
    const auto found = std::ranges::find(sheets_, lowered(trim(name)),
                                         [](const Worksheet& sheet) { return lowered(trim(sheet.name)); });
    return found == sheets_.end() ? std::nullopt : std::optional<int>(found - sheets_.begin());
}

int Workbook::named(std::string_view name) const {
    if (const auto sheet = find(name)) {
        return *sheet;
    }
    constexpr std::size_t mostListed = 20;
    std::string names;
    for (std::size_t sheet = 0; sheet < std::min(sheets_.size(), mostListed); ++sheet) {
        names += (sheet > 0 ? ", " : "") + inQuotes(sheets_[sheet].name);
    }
    archive_.refuse(fmt::format("no sheet is called {}; the sheets are {}{}", inQuotes(name), names,
                                sheets_.size() > mostListed ? ", …" : ""));
}

}  // namespace leeway::io
