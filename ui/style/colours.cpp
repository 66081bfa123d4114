#include "ui/style/colours.h"

#include "ui/style/padlock.h"

#include <QPainter>
#include <QPixmap>

#include <array>
#include <cmath>

namespace leeway::ui {
namespace {

// After the palettes of Okabe and Ito and of Paul Tol, less the hues that vanish on each background.
constexpr std::array<QRgb, 8> routesOnLight{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                            0xe69f00, 0x332288, 0x56b4e9, 0x882255};
constexpr std::array<QRgb, 8> routesOnDark{0x56b4e9, 0xf07f2e, 0x1fbf92, 0xe08fbc,
                                           0xf0e442, 0x9a8cf0, 0xb5e8ff, 0xd9b38c};

constexpr std::array<QRgb, 5> plansOnLight{0x8e44d0, 0x7f7f19, 0x708090, 0x8b4a2b, 0xd81b9a};
constexpr std::array<QRgb, 5> plansOnDark{0xc77dff, 0xb5b53c, 0x93a4b5, 0xc98a6b, 0xff5cc8};

QIcon swatchOf(const QColor& colour, double rounding, bool locked = false) {
    QPixmap patch(48, 48);
    patch.fill(Qt::transparent);
    QPainter painter(&patch);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    if (locked) {
        paintPadlock(painter, {24, 23}, 44, colour);
    } else {
        painter.drawRoundedRect(QRectF(6, 6, 36, 36), rounding, rounding);
    }
    painter.end();
    QIcon icon(patch);
    icon.addPixmap(patch, QIcon::Selected);
    return icon;
}

}  // namespace

Shade shadeOf(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128 ? Shade::Dark : Shade::Light;
}

QColor routeColour(int route, Shade shade) {
    const auto& colours = shade == Shade::Dark ? routesOnDark : routesOnLight;
    if (route < std::ssize(colours)) {
        return colours[route];
    }
    // Steps of the golden angle never return to a hue.
    const auto hue = static_cast<float>(std::fmod(0.618034 * route + 0.33, 1.0));
    return QColor::fromHslF(hue, 0.7F,
                            (shade == Shade::Dark ? 0.66F : 0.3F) + 0.05F * static_cast<float>(route % 3))
        .toRgb();
}

QColor planColour(int plan, Shade shade) {
    const auto& colours = shade == Shade::Dark ? plansOnDark : plansOnLight;
    return colours[static_cast<std::size_t>(plan) % colours.size()];
}

QIcon routeSwatch(int route, Shade shade, bool locked) {
    return swatchOf(routeColour(route, shade), 9, locked);
}

QIcon planSwatch(int plan, Shade shade) {
    return swatchOf(planColour(plan, shade), 18);
}

QColor Theme::route(int index) const {
    const QColor colour = routeColour(index, shade);
    return stale ? blend(colour, blend(mutedText, background, 0.4), 0.85) : colour;
}

QColor Theme::plan(int index) const {
    return stale ? route(index) : planColour(index, shade);
}

Theme themeFor(Shade shade, bool stale) {
    Theme theme = shade == Shade::Dark
                      ? Theme{shade, 0x1e2125, 0xe6e8eb, 0xa2a9b3, 0x363b42, 0xffc247, 0xff7b72}
                      : Theme{shade, 0xffffff, 0x1f2429, 0x5c6570, 0xe4e7eb, 0xa86400, 0xc62828};
    theme.stale = stale;
    return theme;
}

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int a, int b) { return qRound(a + (b - a) * share); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

}  // namespace leeway::ui
