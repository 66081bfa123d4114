#pragma once

#include "ui/document/loading.h"

#include <QTemporaryDir>

namespace leeway::ui {

/// Keeps what came through pipes, which can be read only once, while previews and dialogs read it again.
class Spool {
public:
    /// The file itself, or for a pipe a copy that lasts as long as the spool. Slow. Throws InputError.
    [[nodiscard]] QString rereadable(const QString& file) const;
    [[nodiscard]] OpenRequest rereadable(OpenRequest request) const;

    [[nodiscard]] bool holds(const QString& file) const;
    /// The message, with the pipes' names in place of their copies'.
    [[nodiscard]] QString withOriginalNames(QString message) const;

private:
    QTemporaryDir folder_;
};

}  // namespace leeway::ui
