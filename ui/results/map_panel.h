#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

namespace leeway::ui {

class MapView;
class PlaybackBar;

/// The map and its playback bar, kept on the shown plan. Turns gestures on the map into edits.
class MapPanel : public QWidget {
    Q_OBJECT

public:
    explicit MapPanel(Workspace& workspace, QWidget* parent = nullptr);

    [[nodiscard]] MapView& map() { return *map_; }
    [[nodiscard]] PlaybackBar& playback() { return *playback_; }
    /// Zones are drawn where delays are correlated within several; this draws them always.
    void setZonesAlwaysShown(bool always);

private:
    void connectEdits();
    void showInstance();
    void showZones();
    void showPlan();
    void showDetails();
    void sampleDay();

    Workspace& workspace_;
    MapView* map_;
    PlaybackBar* playback_;
    std::shared_ptr<const Instance> drawn_;
    bool zonesAlwaysShown_ = false;
    std::uint64_t day_ = 0;
    Worker sampler_;
};

}  // namespace leeway::ui
