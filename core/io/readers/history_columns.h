#pragma once

#include <leeway/history.h>

#include "core/io/text/table.h"

#include <string>
#include <unordered_map>
#include <vector>

namespace leeway::io {

/// The table of a history. Headers such as "status" and "n" keep their role only if the cells bear it out.
Table historyTable(const Source& source, const ColumnNames& columns, Notices& notices);

/// Whether the columns are enough to tell a delay.
bool givesDelays(const Table& table);

/// Warns of those that may change the fit, and names the others.
void reportUnusedHistoryColumns(const Table& table, Notices& notices);

/// Numbers legs in the order in which rows name them.
class LegNumbers {
public:
    /// Of the table's current row; -1 if it names none. A new leg is added to `legs`.
    int numberIn(const Table& table, std::vector<LegName>& legs);

private:
    std::unordered_map<std::string, int> numbers_;
};

}  // namespace leeway::io
