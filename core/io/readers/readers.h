#pragma once

#include <leeway/files.h>

#include "core/io/text/source.h"

#include <optional>
#include <vector>

// One reader a format. Each throws InputError with the line and the cause.
namespace leeway::io {

/// The format that the text looks like. Anything unknown counts as a table, whose reader says what it lacks.
FileFormat formatOf(const Source& source);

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
StopTable readStopTable(const Source& source, const ImportOptions& options, bool hasMatrix, Notices& notices);

/// Travel times in the order of `stops`, as Instance::matrix has them.
std::vector<double> readMatrix(const Source& source, const std::vector<Stop>& stops, Notices& notices);

/// Whether a table has delays and no coordinates.
bool looksLikeHistory(const Source& source);
History readHistory(const Source& source, const ColumnNames& columns, Notices& notices);

/// Tables that came in one file with the stops. A file that the options name takes their place.
struct SideTables {
    std::optional<Source> fleet;
    std::optional<Source> matrix;
};

/// Reads any format of stops, and applies the options. What openProject does once the file is loaded.
OpenedProject readProject(Source source, const ImportOptions& options, const SideTables& sides = {});

}  // namespace leeway::io
