#pragma once

#include "core/io/workbook/xlsx.h"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leeway::io {

/// An .xlsx, .xlsm or .ods file. A long sheet is read whole only when it is asked for. All throw InputError.
class Workbook {
public:
    /// Null if the file does not start like a workbook.
    static std::unique_ptr<Workbook> load(const std::filesystem::path& file);
    Workbook(const std::string& file, std::string bytes);

    [[nodiscard]] const std::string& file() const { return archive_.file(); }
    /// At least one. Each has at least its first rows, enough to tell what it holds.
    [[nodiscard]] const std::vector<Worksheet>& sheets() const { return sheets_; }
    /// Reads the rest of the sheet.
    const Worksheet& whole(int sheet);

    /// By its name, in any case.
    [[nodiscard]] std::optional<int> find(std::string_view name) const;
    /// The same, or a refusal that lists the sheets.
    [[nodiscard]] int named(std::string_view name) const;

private:
    Archive archive_;
    CellBudget budget_;
    std::optional<XlsxReader> xlsx_;
    std::vector<Worksheet> sheets_;
};

}  // namespace leeway::io
