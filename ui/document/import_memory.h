#pragma once

#include <leeway/internal/importing.h>

#include "ui/document/loading.h"

namespace leeway::ui {

/// Keeps the choices with which the file was imported, for that file alone.
void rememberImport(const QString& file, const ImportOptions& options);

/// What the import dialog starts from.
struct ImportDraft {
    OpenRequest request;
    io::TablePreview preview;
};

/// Throws InputError if the file holds no table.
io::TablePreview previewOf(const OpenRequest& request);

/// Fills in what the request leaves open with the file's last choices, as far as they still fit it. Throws
/// InputError if the file holds no table. Safe on any thread.
ImportDraft draftImport(OpenRequest request);

}  // namespace leeway::ui
