#pragma once

#include <leeway/files.h>

#include "core/io/text/records.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace leeway::io {

/// What a column can be for, and the headers that suggest it.
struct Role {
    std::string_view key;
    /// Whole headers, in lower case and with their words run together; separated by spaces.
    std::string_view synonyms;
    /// Words that suggest the role at either end of a longer header, such as "lat" in "poiLat".
    std::string_view hints;
    bool numeric = false;
    /// Whether the first of several columns that suit it will do, since no result depends on it.
    bool takesFirst = false;
    /// Whole headers that may mean other things too, and count only if no better one is there.
    std::string_view lastResorts;
    /// How many of the roles that follow take the further columns that suit this one.
    int followers = 0;
};

using Roles = std::span<const Role>;

/// A header's words in lower case: "poiLat (deg)" has poi, lat and deg.
std::vector<std::string> headerWords(std::string_view header);

/// Whether the header suggests the role only as a last resort.
bool isLastResort(std::string_view header, const Role& role);

/// For each role, the columns whose headers suggest it most strongly. A column suggests one role at most.
std::vector<std::vector<int>> suggestColumns(Cells headers, Roles roles);

/// The column with this header: spelt exactly so or, failing that, but for case and punctuation.
std::optional<int> columnNamed(Cells headers, std::string_view name);

/// How many roles and named columns the cells would have as a header.
int scoreAsHeader(Cells cells, Roles roles, const ColumnNames& names);

/// Where a table's header is.
struct TableShape {
    char separator = ',';
    /// Counted in rows that are not empty. Unset if the data starts at once.
    std::optional<int> headerRow;
    /// How many roles and named columns the header has.
    int score = 0;
};

/// Tries each separator and each of the first rows, and takes the pair that makes the most sense as a header.
TableShape findTableShape(const Source& source, Roles roles, const ColumnNames& names);

}  // namespace leeway::io
