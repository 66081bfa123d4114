#pragma once

#include <leeway/files.h>
#include <leeway/internal/importing.h>

#include "core/io/readers/readers.h"

namespace leeway::io {

class Workbook;

enum class TableKind { Stops, Fleet, Matrix, History, Progress };

/// The one way from a file to rows. Throws InputError if the file cannot be read.
Source loadSource(const std::filesystem::path& file, TableKind kind, const ImportOptions& options,
                  Notices& notices);

/// The stops, with the depots and the columns of other tables, and what else came in their file.
struct DayTables {
    Source stops;
    SideTables sides;
    /// Set for a file that has been turned into tables.
    std::optional<FileFormat> format;
    SheetUse sheets;
    /// In km/h, where the file states it.
    std::optional<double> speed;
};

/// As loadSource, with the names of the sheets; the table stands in place of the stops.
DayTables loadTable(const std::filesystem::path& file, TableKind kind, const ImportOptions& options,
                    Notices& notices);

/// Each throws InputError.
DayTables loadDay(const std::filesystem::path& file, const ImportOptions& options, Notices& notices);
DayTables loadDay(Text text, const ImportOptions& options, Notices& notices);
DayTables loadDay(Workbook& book, const ImportOptions& options, Notices& notices);

/// `notices` are those of the loading.
OpenedProject readDay(DayTables day, ImportOptions options, const Notices& notices);

}  // namespace leeway::io
