#pragma once

#include <QColor>
#include <QIcon>
#include <QPalette>

namespace leeway::ui {

enum class Shade { Light, Dark };

Shade shadeOf(const QPalette& palette);

/// The colour of the vehicle with this index in the Roster. The first eight are told apart with any common
/// colour blindness.
QColor routeColour(int route, Shade shade);

/// A patch of the route's colour, for tables.
QIcon routeSwatch(int route, Shade shade, bool locked = false);
/// Elite plans have colours of their own, so that none is taken for a vehicle.
QColor planColour(int plan, Shade shade);
QIcon planSwatch(int plan, Shade shade);

/// What maps and charts draw with.
struct Theme {
    Shade shade = Shade::Light;
    QColor background;
    QColor text;
    QColor mutedText;
    QColor grid;
    QColor warning;
    QColor danger;
    /// Greys the route colours, for results that no longer match the settings.
    bool stale = false;

    [[nodiscard]] QColor route(int index) const;
    [[nodiscard]] QColor plan(int index) const;
};

Theme themeFor(Shade shade, bool stale = false);

/// `share` of the way from one colour to the other.
QColor blend(const QColor& from, const QColor& to, double share);

}  // namespace leeway::ui
