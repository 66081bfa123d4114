#include "ui/document/spool.h"

#include <leeway/internal/limits.h>

#include "ui/document/paths.h"

#include <QCoreApplication>
#include <QDir>

namespace leeway::ui {

QString Spool::rereadable(const QString& file) const {
    std::error_code error;
    QFile source(file);
    // What cannot be opened is left to the reader, which names the cause.
    if (!std::filesystem::is_other(toPath(file), error) || !source.open(QIODevice::ReadOnly)) {
        return file;
    }
    const QFileInfo place(folder_.path() + QFileInfo(file).absoluteFilePath());
    QFile copy(place.filePath());
    bool written = folder_.isValid() && QDir().mkpath(place.path()) && copy.open(QIODevice::WriteOnly);
    // Just past the limit is enough for the reader to refuse it.
    for (std::size_t size = 0; written && size <= limits::fileBytes;) {
        const QByteArray block = source.read(1 << 16);
        if (block.isEmpty()) {
            break;
        }
        written = copy.write(block) == block.size();
        size += block.size();
    }
    if (!written || !copy.flush()) {
        throw InputError(file.toStdString(), 0,
                         QCoreApplication::translate("Loading", "it cannot be copied to the temporary folder")
                             .toStdString());
    }
    return copy.fileName();
}

OpenRequest Spool::rereadable(OpenRequest request) const {
    request.file = rereadable(request.file);
    for (auto* side : {&request.import.matrix, &request.import.fleet, &request.import.depots}) {
        if (*side) {
            *side = toPath(rereadable(fromPath(**side)));
        }
    }
    return request;
}

bool Spool::holds(const QString& file) const {
    return folder_.isValid() && file.startsWith(folder_.path() + '/');
}

QString Spool::withOriginalNames(QString message) const {
    return message.remove(folder_.path());
}

}  // namespace leeway::ui
