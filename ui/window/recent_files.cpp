#include "ui/window/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace leeway::ui {
namespace {

constexpr const char* recentKey = "recentFiles";
constexpr int mostRecentFiles = 8;

}  // namespace

QStringList recentFiles() {
    return QSettings().value(recentKey).toStringList();
}

void addRecentFile(const QString& file) {
    QStringList files = recentFiles();
    const QString path = QFileInfo(file).absoluteFilePath();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue(recentKey, files.mid(0, mostRecentFiles));
}

void clearRecentFiles() {
    QSettings().remove(recentKey);
}

}  // namespace leeway::ui
