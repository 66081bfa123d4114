#pragma once

#include "core/io/readers/readers.h"
#include "tests/support/files.h"
#include "tests/support/testing.h"

#include <algorithm>
#include <limits>

namespace leeway::test {

inline constexpr double closed = std::numeric_limits<double>::infinity();

inline OpenedProject projectIn(const std::string& bytes, const ImportOptions& options = {}) {
    return io::readProject(io::Text("file", bytes), options);
}

/// Supplies whatever a table with coordinates needs.
inline OpenedProject tableIn(const std::string& bytes, ImportOptions options = {}) {
    options.vehicles = 2;
    options.deadline = 100;
    options.speed = 30;
    return projectIn(bytes, options);
}

inline std::vector<Stop> stopsIn(const std::string& bytes, const ImportOptions& options = {}) {
    return tableIn(bytes, options).project.instance.stops;
}

inline OpenedHistory historyIn(const std::string& bytes, const ColumnNames& columns = {}) {
    OpenedHistory opened;
    opened.history = io::readHistory(io::Text("file", bytes), columns, opened.notices);
    return opened;
}

inline bool mentions(const std::vector<std::string>& notices, std::string_view text) {
    return std::ranges::any_of(notices,
                               [&](const auto& notice) { return notice.find(text) != std::string::npos; });
}

inline std::string replaced(const std::string& text, const QString& pattern, const QString& with) {
    return QString::fromStdString(text).replace(QRegularExpression(pattern), with).toStdString();
}

}  // namespace leeway::test
