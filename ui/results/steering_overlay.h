#pragma once

#include "ui/results/stop_drag.h"

class QLabel;

namespace leeway::ui {

class MapView;

/// Lies over the map while stops are steered: says what a move does, and offers the places to drop a stop
/// that have no route to aim at.
class SteeringOverlay : public QWidget {
    Q_OBJECT

public:
    SteeringOverlay(Workspace& workspace, const StopDrag& drag, MapView& map);

    [[nodiscard]] std::optional<DropSpot> spotAt(QPoint point) const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Pocket {
        QString text;
        DropSpot spot;
    };

    void refresh();
    void layPockets();
    [[nodiscard]] QString hint() const;

    Workspace& workspace_;
    const StopDrag& drag_;
    MapView& map_;
    QLabel* note_;
    std::vector<Pocket> pockets_;
    QTimer fading_;
};

}  // namespace leeway::ui
