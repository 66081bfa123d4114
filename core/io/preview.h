#pragma once

#include <leeway/files.h>

#include <filesystem>
#include <string>
#include <vector>

// What an import dialog needs to know before a file is opened.
namespace leeway::io {

enum class FileKind { Benchmark, Project, StopTable, History };

/// What the file's content looks like. A table that could be either kind counts as a StopTable.
/// Throws InputError if the file cannot be read as text.
FileKind kindOf(const std::filesystem::path& file);

/// The keys of ColumnNames for a StopTable: id, name, x, y, lat, lon, reward, service, role, required,
/// excluded, zone. For a History: delay, censored, delay_min, delay_max, planned, actual, from, to.
std::vector<std::string> rolesOf(FileKind kind);

struct TablePreview {
    /// Never blank: a column without a header is called "column 3".
    std::vector<std::string> headers;
    /// The first rows, each with a cell for every header.
    std::vector<std::vector<std::string>> rows;
    /// The roles for which exactly one column suggests itself.
    ColumnNames guessed;
};

/// `kind` is StopTable or History. Throws InputError if the file holds no table.
TablePreview previewTable(const std::filesystem::path& file, FileKind kind, int rows = 20);

}  // namespace leeway::io
