#pragma once

#include <QStringList>

namespace leeway::ui {

/// Absolute paths, latest first.
QStringList recentFiles();
void addRecentFile(const QString& file);
void clearRecentFiles();

}  // namespace leeway::ui
