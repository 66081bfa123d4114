#pragma once

#include "ui/export/results.h"

#include <QFont>
#include <QPainter>

#include <functional>

namespace leeway::ui {

/// A picture for paper: it paints itself from the painter's origin, in dark ink, on any kind of device.
struct Figure {
    QString title;
    QSizeF size;
    std::function<void(QPainter&)> paint;
};

/// The application's font, free of the screen's hinting so that it scales truly.
QFont printFont(int pixelSize);

Figure chartFigure(const Chart& chart, QSizeF size, int fontSize);

/// As tall as the stops need at that width, up to `room`. It fades all routes but `onlyRoute`, if given.
Figure mapFigure(const std::shared_ptr<const Instance>& instance, const Settings& settings, const Plan& plan,
                 QSizeF room, int onlyRoute = -1);

/// The map under a title and a line of the plan's figures.
Figure titledMapFigure(const Instance& instance, const Settings& settings, const Plan& plan);

/// "71 of 100".
QString visitedStopsText(const Instance& instance, const Plan& plan);

struct NamedChart {
    /// The file's name, less its ending.
    std::string stem;
    Chart chart;
};

std::vector<NamedChart> chartsOf(const Results& results);

}  // namespace leeway::ui
