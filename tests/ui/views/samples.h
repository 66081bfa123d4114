#pragma once

#include <leeway/study.h>

#include <QImage>
#include <QWidget>

namespace leeway::test {

/// From (0, 0) to (40, 0), past stops 1 to 4 at (10, 20), (30, 20), (20, -20) and (20, 5), worth 4, 16, 9
/// and 1.
Instance diamondInstance();

/// Routes 0-1-2-5 and 0-3-5; stop 4 is left out.
Plan diamondPlan();

/// At the values 0, 10, 20 and 30; the second has no plan. Rewards rise from 100 and risks fall from 80%.
Sweep sampleSweep(Axis over);

int countPixels(const QImage& image, const QColor& colour);

/// The text of the tooltip on show, as the user reads it.
QString shownTip();

void showAt(QWidget& widget, QSize size);

}  // namespace leeway::test
