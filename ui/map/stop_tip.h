#pragma once

#include "ui/map/map_scene.h"

#include <QString>

namespace leeway::ui {

/// Plain lines about a stop: its name, its reward, and when it is reached or why it is not.
QString stopTip(const MapScene& scene, int stop);

}  // namespace leeway::ui
