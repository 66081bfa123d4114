#include "core/roads/base_map.h"

#include <array>
#include <map>
#include <tuple>
#include <utility>

namespace leeway::roads {
namespace {

struct LayerRule {
    std::string_view key;
    std::vector<std::string_view> values;
    Layer layer;
};

std::optional<Layer> firstMatch(std::span<const LayerRule> rules, const Tags& tags) {
    for (const LayerRule& rule : rules) {
        if (const auto value = tags[rule.key]; !value.empty() && std::ranges::count(rule.values, value) > 0) {
            return rule.layer;
        }
    }
    return std::nullopt;
}

/// Clockwise from the north-west.
std::array<Point, 4> cornersOf(const Box& box) {
    return {Point{box.low.x, box.high.y}, box.high, Point{box.high.x, box.low.y}, box.low};
}

/// The nearest point of the box's rim, as the number of sides walked clockwise from the north-west.
double rimPlace(const Box& box, Point at) {
    const std::array gaps{box.high.y - at.y, box.high.x - at.x, at.y - box.low.y, at.x - box.low.x};
    const auto side = std::ranges::min_element(gaps) - gaps.begin();
    const double behind = gaps[(side + 3) % 4];
    return static_cast<double>(side) + behind / (behind + gaps[(side + 1) % 4] + 1e-12);
}

Point rimPoint(const Box& box, double place) {
    const int side = static_cast<int>(place);
    return pointBetween(cornersOf(box)[side % 4], cornersOf(box)[(side + 1) % 4], place - side);
}

}  // namespace

std::optional<Layer> layerOf(const Tags& tags) {
    static const std::vector<LayerRule> rules{
        {"highway", {"motorway", "trunk", "primary"}, Layer::Highway},
        {"highway",
         {"secondary", "tertiary", "motorway_link", "trunk_link", "primary_link", "secondary_link"},
         Layer::MainRoad},
        {"highway", {"residential", "unclassified", "living_street", "road", "tertiary_link"}, Layer::Street},
        {"highway", {"service", "pedestrian"}, Layer::Lane},
        {"highway", {"track", "path", "footway", "cycleway", "steps", "bridleway"}, Layer::Footpath},
        {"railway", {"rail", "light_rail", "narrow_gauge"}, Layer::Rail},
        {"waterway", {"river", "canal", "stream"}, Layer::River},
        {"waterway", {"riverbank", "dock"}, Layer::Water},
        {"natural", {"water"}, Layer::Water},
        {"landuse", {"reservoir", "basin"}, Layer::Water},
        {"natural", {"wood", "scrub"}, Layer::Green},
        {"leisure", {"park", "garden", "golf_course", "pitch"}, Layer::Green},
        {"landuse", {"forest", "grass", "cemetery", "recreation_ground", "village_green"}, Layer::Green}};
    return tags["natural"] == "coastline" ? Layer::Sea : firstMatch(rules, tags);
}

std::optional<Layer> placeLayerOf(const Tags& tags) {
    static const std::vector<LayerRule> rules{{"place", {"city", "town"}, Layer::Town},
                                              {"place", {"village", "suburb", "quarter"}, Layer::Village}};
    return firstMatch(rules, tags);
}

std::vector<Line> joinLines(std::vector<Line> lines, bool directed) {
    std::erase_if(lines, [](const Line& line) { return line.size() < 2; });
    std::multimap<std::pair<double, double>, std::size_t> ends;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        ends.emplace(std::pair(lines[i].front().x, lines[i].front().y), i);
        ends.emplace(std::pair(lines[i].back().x, lines[i].back().y), i);
    }
    // Adds one more piece at the back of a line, which may be lying backwards.
    const auto extend = [&](Line& line, bool backwards) {
        for (auto [end, last] = ends.equal_range({line.back().x, line.back().y}); end != last; ++end) {
            Line& piece = lines[end->second];
            if (piece.empty() || (directed && (backwards ? piece.back() : piece.front()) != line.back())) {
                continue;
            }
            if (piece.front() != line.back()) {
                std::ranges::reverse(piece);
            }
            line.insert(line.end(), piece.begin() + 1, piece.end());
            piece.clear();
            return true;
        }
        return false;
    };
    std::vector<Line> joined;
    for (Line& piece : lines) {
        if (piece.empty()) {
            continue;
        }
        Line& line = joined.emplace_back(std::exchange(piece, {}));
        for (const bool backwards : {false, true}) {
            while (line.front() != line.back() && extend(line, backwards)) {
            }
            std::ranges::reverse(line);
        }
    }
    return joined;
}

std::vector<Line> seaRings(std::vector<Line> coast, const Box& bounds) {
    std::vector<Line> rings;
    std::multimap<double, Line> shores;
    for (Line& line : joinLines(std::move(coast), true)) {
        if (line.front() == line.back()) {
            rings.push_back(std::move(line));
        } else {
            const double start = rimPlace(bounds, line.front());
            shores.emplace(start, std::move(line));
        }
    }
    if (shores.empty() && !rings.empty()) {  // Only islands.
        const auto corners = cornersOf(bounds);
        rings.emplace_back(corners.begin(), corners.end());
    }
    // The water is on the right: from where a shore ends, follow the rim clockwise to where one begins.
    while (!shores.empty()) {
        Line& ring = rings.emplace_back();
        const auto first = shores.begin();
        for (auto shore = first;;) {
            ring.push_back(rimPoint(bounds, shore->first));
            ring.insert(ring.end(), shore->second.begin(), shore->second.end());
            const double end = rimPlace(bounds, ring.back());
            ring.push_back(rimPoint(bounds, end));
            if (shore != first) {
                shores.erase(shore);
            }
            shore = shores.lower_bound(end);
            const double next = shore == shores.end() ? first->first + 4 : shore->first;
            for (int corner = static_cast<int>(end) + 1; corner <= next; ++corner) {
                ring.push_back(rimPoint(bounds, corner));
            }
            if (shore == shores.end() || shore == first) {
                break;
            }
        }
        shores.erase(first);
    }
    return rings;
}

void arrange(BaseMap& map) {
    std::map<std::tuple<Layer, std::string, bool>, std::vector<Line>> roads;
    std::vector<Feature> features;
    for (Feature& feature : map.features) {
        if (!feature.name.empty() && !isArea(feature.layer) && feature.layer < Layer::Village) {
            roads[{feature.layer, feature.name, feature.underground}].push_back(std::move(feature.lines[0]));
        } else if (!feature.lines.empty()) {
            features.push_back(std::move(feature));
        }
    }
    for (auto& [road, pieces] : roads) {
        for (Line& line : joinLines(std::move(pieces), false)) {
            features.push_back({std::get<0>(road), std::get<1>(road), {std::move(line)}, std::get<2>(road)});
        }
    }
    std::ranges::stable_sort(features, {}, &Feature::layer);
    map.features = std::move(features);
}

}  // namespace leeway::roads
