#pragma once

#include <leeway/files.h>

#include "core/io/text/source.h"

namespace leeway::io {

enum class TableKind { Stops, Fleet, Matrix, History };

/// The one way from a file to rows. Throws InputError if the file cannot be read.
Source loadSource(const std::filesystem::path& file, TableKind kind, const ImportOptions& options,
                  Notices& notices);

}  // namespace leeway::io
