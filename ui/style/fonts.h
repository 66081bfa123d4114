#pragma once

#include <QFont>
#include <QFontInfo>

#include <algorithm>

namespace leeway::ui {

/// For labels and legends.
inline QFont smallFont(QFont font) {
    font.setPixelSize(std::max(10, qRound(0.88 * QFontInfo(font).pixelSize())));
    return font;
}

inline QFont boldFont(QFont font) {
    font.setBold(true);
    return font;
}

}  // namespace leeway::ui
