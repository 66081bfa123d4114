#include "core/io/preview.h"

#include "core/io/readers/readers.h"
#include "core/io/readers/roles.h"
#include "core/io/text/table.h"

namespace leeway::io {
namespace {

Roles rolesFor(FileKind kind) {
    return kind == FileKind::History ? historyRoles() : stopRoles();
}

}  // namespace

FileKind kindOf(const std::filesystem::path& file) {
    const Text text = Text::load(file);
    const FileFormat format = formatOf(text);
    if (format == FileFormat::StopTable) {
        return looksLikeHistory(text) ? FileKind::History : FileKind::StopTable;
    }
    return format == FileFormat::Project ? FileKind::Project : FileKind::Benchmark;
}

std::vector<std::string> rolesOf(FileKind kind) {
    std::vector<std::string> keys;
    for (const Role& role : rolesFor(kind)) {
        keys.emplace_back(role.key);
    }
    return keys;
}

TablePreview previewTable(const std::filesystem::path& file, FileKind kind, int rows) {
    const Text text = Text::load(file);
    const Roles roles = rolesFor(kind);
    Table table(text, roles, {});
    TablePreview preview{.headers = table.headers()};
    for (int role = 0; role < std::ssize(roles); ++role) {
        if (table.has(role)) {
            preview.guessed.emplace(roles[role].key, table.header(role));
        }
    }
    while (std::ssize(preview.rows) < rows && table.next()) {
        preview.rows.emplace_back(table.cells().begin(), table.cells().end()).resize(preview.headers.size());
    }
    return preview;
}

}  // namespace leeway::io
