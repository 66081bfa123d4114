#pragma once

#include "core/io/text/text.h"

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace leeway::io {

/// A row of a Sheet. Typed cells are spelt so that they read one way only, whatever the text around them.
class SheetRow {
public:
    /// `line` is the row's number in its sheet, for messages.
    explicit SheetRow(int line) : line_(line) {}

    /// UTF-8. It is read as a cell of a CSV file would be; blank for an empty cell.
    void addText(std::string_view text);
    void addNumber(double number);
    /// A duration or a time of day, as h:mm:ss.
    void addTime(double minutes);
    /// In minutes after the start of 1970, as 2024-03-17 09:00:00.
    void addDateTime(double minutes);
    /// A cell without a value, such as #REF!. It is refused, if its column is used, as `shown` and then
    /// `cause`.
    void addFault(std::string_view shown, std::string cause);
    /// The other row's cell, with its type; blank past that row's end.
    void addCopy(const SheetRow& other, std::size_t column);

    [[nodiscard]] int line() const { return line_; }
    [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
    /// Blank past the row's end.
    [[nodiscard]] std::string_view cell(std::size_t column) const {
        return column < cells_.size() ? cells_[column] : std::string_view();
    }
    [[nodiscard]] bool isNumber(std::size_t column) const {
        return column < numbers_.size() && numbers_[column];
    }
    /// Null for a sound cell.
    [[nodiscard]] const std::string* fault(std::size_t column) const;

private:
    int line_;
    std::vector<std::string> cells_;
    std::vector<bool> numbers_;
    std::vector<std::pair<std::size_t, std::string>> faults_;
};

/// Rows that are already split into cells, as a workbook has them. Empty rows may be left out.
struct Sheet {
    std::string file;
    /// Blank if the file has no other.
    std::string name;
    std::vector<SheetRow> rows;
    /// What the rows' numbers count, where that is not lines: "feature".
    std::string rowName;
};

/// Where a table's rows come from: a text, or a sheet. Copies share them. RecordReader gives the rows.
class Source {
public:
    Source(Text text) : text_(std::make_shared<Text>(std::move(text))) {}
    Source(Sheet sheet) : sheet_(std::make_shared<const Sheet>(std::move(sheet))) {}

    /// One of the two is null.
    [[nodiscard]] Text* text() const { return text_.get(); }
    [[nodiscard]] const Sheet* sheet() const { return sheet_.get(); }

    /// The file's.
    [[nodiscard]] const std::string& name() const { return text_ ? text_->name() : sheet_->file; }
    /// Its names alone, to stand for it in messages.
    [[nodiscard]] Sheet withoutRows() const {
        return sheet_ ? Sheet{name(), sheet_->name, {}, sheet_->rowName} : Sheet{name()};
    }
    /// Throws InputError for this file and sheet.
    [[noreturn]] void refuse(int line, const std::string& cause) const;
    /// Says what had to be guessed to decode it.
    void addNotices(Notices& notices) const;

    /// '.' or ',', where the user has said which one marks the decimals of numbers in text.
    std::optional<char> decimalMark;

private:
    std::shared_ptr<Text> text_;
    std::shared_ptr<const Sheet> sheet_;
};

}  // namespace leeway::io
