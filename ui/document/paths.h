#pragma once

#include <QString>

#include <filesystem>

namespace leeway::ui {

inline std::filesystem::path toPath(const QString& file) {
    const QByteArray bytes = file.toUtf8();
    return std::u8string(bytes.begin(), bytes.end());
}

inline QString fromPath(const std::filesystem::path& file) {
    const std::u8string bytes = file.u8string();
    return QString::fromStdString({bytes.begin(), bytes.end()});
}

}  // namespace leeway::ui
