#pragma once

#include <leeway/files.h>

#include "core/io/text/text.h"

#include <optional>
#include <vector>

// One reader a format. Each throws InputError with the line and the cause.
namespace leeway::io {

/// The format that the text looks like. Anything unknown counts as a table, whose reader says what it lacks.
FileFormat formatOf(const Text& text);

/// Chao or Tsiligirides, if the text starts like one of them or like a variant that their reader refuses.
std::optional<FileFormat> pointListFormat(const Text& text);
Instance readPointList(const Text& text);

bool looksLikeOplib(const Text& text);
Instance readOplib(const Text& text);

struct StopTable {
    /// Without fleet, deadline and travel times. Its coordinates are LaidOut, and all 0, if the table has
    /// none.
    Instance instance;
    bool hasRewards = false;
};

/// Chooses the start and the end only where the options do not.
StopTable readStopTable(const Text& text, const ImportOptions& options, Notices& notices);

/// Travel times in the order of `stops`, as Instance::matrix has them.
std::vector<double> readMatrix(const Text& text, const std::vector<Stop>& stops, Notices& notices);

/// Whether a table has delays and no coordinates.
bool looksLikeHistory(const Text& text);
History readHistory(const Text& text, const ColumnNames& columns, Notices& notices);

/// Reads any format of stops, and applies the options. What openProject does once the file is loaded.
OpenedProject readProject(Text text, const ImportOptions& options);

}  // namespace leeway::io
