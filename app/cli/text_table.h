#pragma once

#include <leeway/instance.h>

#include <string>
#include <vector>

namespace leeway::cli {

/// Aligned columns for the terminal.
class TextTable {
public:
    /// A letter a column: l to align it left, r to align it right.
    explicit TextTable(std::string alignment) : alignment_(std::move(alignment)) {}

    void add(std::vector<std::string> row);
    [[nodiscard]] std::string str() const;

private:
    std::string alignment_;
    std::vector<std::vector<std::string>> rows_;
};

/// With two decimals, or three digits if that shows more.
std::string decimal(double value);
/// As `decimal`, but a whole number stays whole.
std::string amount(double value);
/// A time of day: on the clock if the instance has clock times, or else as `decimal`.
std::string timeCell(const Instance& instance, double time);
/// A probability; one near 0 or 1 is never rounded to it.
std::string percent(double probability);

}  // namespace leeway::cli
