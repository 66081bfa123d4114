#include "core/io/load_source.h"

namespace leeway::io {

Source loadSource(const std::filesystem::path& file, TableKind /*kind*/, const ImportOptions& options,
                  Notices& /*notices*/) {
    Source source = Text::load(file);
    source.decimalMark = options.decimalMark;
    return source;
}

}  // namespace leeway::io
