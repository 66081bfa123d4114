#pragma once

#include <leeway/internal/base_map.h>

#include "core/roads/osm_file.h"

#include <optional>
#include <vector>

namespace leeway::roads {

/// Unset for what the map leaves out. Of a way or a relation; of a node.
std::optional<Layer> layerOf(const Tags& tags);
std::optional<Layer> placeLayerOf(const Tags& tags);

/// Joins lines that share an end. Unless they are `directed`, they are turned round as needed.
std::vector<Line> joinLines(std::vector<Line> lines, bool directed);

/// The sea within `bounds`, from pieces of coast that have the land on their left.
std::vector<Line> seaRings(std::vector<Line> coast, const Box& bounds);

/// Sorts the features, and joins the pieces of each named road so that its name finds room.
void arrange(BaseMap& map);

}  // namespace leeway::roads
