#include "ui/window/appearance.h"

#include "ui/style/colours.h"
#include "ui/window/window_style.h"

#include <leeway/study.h>

#include <QApplication>
#include <QSettings>
#include <QToolTip>

namespace leeway::ui {
namespace {

constexpr const char* appearanceKey = "appearance";

QPalette paletteFor(Shade shade) {
    const Theme theme = themeFor(shade);
    const bool dark = shade == Shade::Dark;
    const QColor window = blend(theme.background, theme.text, 0.05);
    QPalette palette(dark ? blend(theme.background, theme.text, 0.12) : window, window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, blend(theme.text, window, 0.58));
    }
    palette.setColor(QPalette::Base, theme.background);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::AlternateBase, blend(theme.background, theme.text, 0.03));
    palette.setColor(QPalette::ToolTipBase, theme.background);
    palette.setColor(QPalette::PlaceholderText, theme.mutedText);
    palette.setColor(QPalette::Disabled, QPalette::PlaceholderText, blend(theme.text, window, 0.58));
    palette.setColor(QPalette::Highlight, dark ? QColor(0x2f6ea5) : QColor(0x2b7bb9));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, theme.route(0));
    return palette;
}

void applyAppearance(Appearance appearance) {
    // Read once, before our own palette hides the desktop's.
    static const Shade desktop = shadeOf(QApplication::palette());
    const QPalette palette = paletteFor(appearance == Appearance::System ? desktop
                                        : appearance == Appearance::Dark ? Shade::Dark
                                                                         : Shade::Light);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

}  // namespace

void prepareApplication() {
    QApplication::setOrganizationName("Leeway");
    QApplication::setApplicationName("Leeway");
    QApplication::setApplicationDisplayName("Leeway");
    QApplication::setApplicationVersion(QString::fromStdString(version()));
    QApplication::setDesktopFileName("leeway");
    QApplication::setWindowIcon(QIcon(":/leeway.svg"));
    QApplication::setStyle(new WindowStyle);
    applyAppearance(rememberedAppearance());
}

Appearance rememberedAppearance() {
    return static_cast<Appearance>(std::clamp(QSettings().value(appearanceKey).toInt(), 0, 2));
}

void setAppearance(Appearance appearance) {
    QSettings().setValue(appearanceKey, static_cast<int>(appearance));
    applyAppearance(appearance);
}

}  // namespace leeway::ui
