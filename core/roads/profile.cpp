#include "core/roads/profile.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace leeway::roads {
namespace {

// The car's figures were set against Valhalla's times in Monaco and Liechtenstein; see docs/roads.md.
Profile carProfile() {
    return {.name = "car",
            .accessKeys = {"motorcar", "motor_vehicle", "vehicle", "access"},
            .classes = {{"motorway", 100},
                        {"motorway_link", 60},
                        {"trunk", 80},
                        {"trunk_link", 50},
                        {"primary", 65},
                        {"primary_link", 45},
                        {"secondary", 55},
                        {"secondary_link", 40},
                        {"tertiary", 45, 1.1},
                        {"tertiary_link", 35, 1.1},
                        {"unclassified", 35, 1.2},
                        {"residential", 30, 1.3},
                        {"road", 25, 1.3},
                        {"living_street", 10, 1.4},
                        {"service", 18, 2},
                        {"track", 10, 5},
                        {"pedestrian", 8, 3, true}},
            .walls = {"bollard", "block", "chain", "cycle_barrier", "stile", "turnstile", "kissing_gate",
                      "full-height_turnstile", "fence", "wall", "jersey_barrier", "bus_trap", "sump_buster",
                      "debris", "log", "planter", "motorcycle_barrier", "yes"},
            .shareOfLimit = 0.9,
            .roughSpeed = 25,
            .rightAngle = 5,
            .uTurn = 25,
            .signal = 8,
            .stopSign = 3,
            .gate = 20,
            .reluctanceForLanes = 60};
}

Profile bikeProfile() {
    return {.name = "bike",
            .accessKeys = {"bicycle", "vehicle", "access"},
            .classes = {{"trunk", 16, 2},
                        {"trunk_link", 16, 2},
                        {"primary", 16, 1.3},
                        {"primary_link", 16, 1.3},
                        {"secondary", 16, 1.2},
                        {"secondary_link", 16, 1.2},
                        {"tertiary", 16, 1.1},
                        {"tertiary_link", 16, 1.1},
                        {"unclassified", 16},
                        {"residential", 16},
                        {"road", 16},
                        {"living_street", 12},
                        {"service", 14},
                        {"cycleway", 16, 0.9},
                        {"track", 12},
                        {"path", 12},
                        {"footway", 10, 1, true},
                        {"pedestrian", 10, 1, true},
                        {"bridleway", 10, 1, true}},
            .walls = {"stile", "turnstile", "full-height_turnstile", "kissing_gate", "fence", "wall"},
            .roughSpeed = 10,
            .rightAngle = 3,
            .uTurn = 8,
            .signal = 10,
            .stopSign = 2,
            .gate = 10};
}

Profile footProfile() {
    Profile foot{.name = "foot",
                 .accessKeys = {"foot", "access"},
                 .classes = {{"steps", 3.5}, {"cycleway", 5, 1.1}, {"bridleway", 5, 1.1}},
                 .walls = {"fence", "wall"},
                 .roughSpeed = 5,
                 .isVehicle = false,
                 .signal = 5,
                 .gate = 5};
    for (const char* highway :
         {"trunk",          "trunk_link",    "primary",       "primary_link", "secondary",
          "secondary_link", "tertiary",      "tertiary_link", "unclassified", "residential",
          "road",           "living_street", "service",       "track",        "path",
          "footway",        "pedestrian",    "platform",      "corridor",     "elevator"}) {
        foot.classes.push_back({highway, 5});
    }
    return foot;
}

bool isAnyOf(std::string_view value, std::initializer_list<std::string_view> choices) {
    return std::ranges::find(choices, value) != choices.end();
}

/// From the least open to the most.
enum class Access { Closed, Destination, Untagged, Open };

Access accessNamed(std::string_view value) {
    if (const std::size_t split = value.find(';'); split != std::string_view::npos) {
        return std::max(accessNamed(value.substr(0, split)), accessNamed(value.substr(split + 1)));
    }
    value.remove_prefix(std::min(value.find_first_not_of(' '), value.size()));
    if (isAnyOf(value, {"destination", "delivery", "customers"})) {
        return Access::Destination;
    }
    if (isAnyOf(value, {"no", "private", "agricultural", "forestry", "emergency", "psv", "bus", "military",
                        "permit", "use_sidepath", "residents"})) {
        return Access::Closed;
    }
    return isAnyOf(value, {"yes", "permissive", "designated", "official", "public", "dismount"})
               ? Access::Open
               : Access::Untagged;
}

/// What the most specific of the keys says, each with the suffix.
Access accessOf(std::span<const std::string_view> keys, const Tags& tags, std::string_view suffix = {}) {
    for (const std::string_view key : keys) {
        for (const auto& [name, value] : tags.pairs) {
            if (name.starts_with(key) && name.substr(key.size()) == suffix &&
                accessNamed(value) != Access::Untagged) {
                return accessNamed(value);
            }
        }
    }
    return Access::Untagged;
}

/// All but the plain "access".
std::span<const std::string_view> ownKeys(const Profile& profile) {
    return std::span(profile.accessKeys).first(profile.accessKeys.size() - 1);
}

/// The value of "prefix:bicycle" or the like, else of "prefix".
std::string_view valueFor(const Profile& profile, const Tags& tags, std::string_view prefix) {
    for (const std::string_view key : ownKeys(profile)) {
        if (const std::string_view value = tags[fmt::format("{}:{}", prefix, key)]; !value.empty()) {
            return value;
        }
    }
    return tags[prefix];
}

/// In km/h; unset for "none" and for what is not understood.
std::optional<double> speedLimit(std::string_view value) {
    int number = 0;
    if (std::from_chars(value.data(), value.data() + value.size(), number).ec == std::errc() && number > 0) {
        return std::min(number * (value.ends_with("mph") ? 1.609344 : 1), 130.0);
    }
    if (value == "walk" || value.ends_with("living_street")) {
        return 7;
    }
    if (value.ends_with("30")) {  // Such as "DE:zone30".
        return 30;
    }
    return value.ends_with(":urban") ? std::optional(50.0) : std::nullopt;
}

double speedOn(const Profile& profile, const RoadClass& road, const Tags& tags, std::string_view limitKey) {
    double speed = road.speed;
    const auto limit = speedLimit(tags[limitKey].empty() ? tags["maxspeed"] : tags[limitKey]);
    if (limit && profile.shareOfLimit > 0) {
        // A lane is not driven at the limit of the open road.
        speed = std::min(*limit * profile.shareOfLimit, 1.5 * speed);
    }
    if (isAnyOf(tags["surface"], {"unpaved", "gravel", "dirt", "ground", "grass", "sand", "earth", "mud"})) {
        speed = std::min(speed, profile.roughSpeed);
    }
    const bool pushes = tags[profile.accessKeys.front()] == "dismount";
    return pushes ? 5 : speed;
}

/// 1 along the way, -1 against it, 0 for both.
int oneWayOf(const Profile& profile, const Tags& tags) {
    if (!profile.isVehicle) {
        return tags["oneway:foot"] == "yes" ? 1 : 0;
    }
    const auto isContraflow = [&](const char* key) { return tags[key].starts_with("opposite"); };
    if (profile.accessKeys.front() == "bicycle" &&
        std::ranges::any_of(std::array{"cycleway", "cycleway:left", "cycleway:right"}, isContraflow)) {
        return 0;
    }
    const std::string_view value = valueFor(profile, tags, "oneway");
    if (value.empty()) {
        return isAnyOf(tags["junction"], {"roundabout", "circular"}) || tags["highway"] == "motorway" ? 1 : 0;
    }
    return isAnyOf(value, {"yes", "true", "1"}) ? 1 : isAnyOf(value, {"-1", "reverse"}) ? -1 : 0;
}

}  // namespace

const Profile& profileNamed(std::string_view name) {
    static const std::array profiles{carProfile(), bikeProfile(), footProfile()};
    const auto found = std::ranges::find(profiles, name, &Profile::name);
    if (found == profiles.end()) {
        throw InputError(fmt::format("the profile must be car, bike or foot, not \"{}\"", name));
    }
    return *found;
}

std::optional<WayRule> wayRule(const Profile& profile, const Tags& tags) {
    const std::string_view highway = tags["highway"];
    const auto road = std::ranges::find(profile.classes, highway, &RoadClass::highway);
    if (road == profile.classes.end()) {
        return std::nullopt;
    }
    const Access access = accessOf(profile.accessKeys, tags);
    const Access own = accessOf(ownKeys(profile), tags);
    const bool needsLeave = road->needsLeave || (tags["motorroad"] == "yes" && profile.shareOfLimit == 0);
    if (access == Access::Closed || (needsLeave && own == Access::Untagged) ||
        (profile.isVehicle && (tags["area"] == "yes" || tags["oneway"] == "reversible"))) {
        return std::nullopt;
    }
    const int oneWay = oneWayOf(profile, tags);
    WayRule rule{.dislike = static_cast<float>(road->dislike),
                 .destinationOnly = access == Access::Destination,
                 .allowsStopping = !highway.starts_with("motorway") && tags["tunnel"] != "yes",
                 .isLane = isAnyOf(highway, {"living_street", "service", "track", "pedestrian"})};
    if (oneWay >= 0 && accessOf(profile.accessKeys, tags, ":forward") != Access::Closed) {
        rule.forward = static_cast<float>(speedOn(profile, *road, tags, "maxspeed:forward"));
    }
    if (oneWay <= 0 && accessOf(profile.accessKeys, tags, ":backward") != Access::Closed) {
        rule.backward = static_cast<float>(speedOn(profile, *road, tags, "maxspeed:backward"));
    }
    return rule;
}

double nodeDelay(const Profile& profile, const Tags& tags) {
    if (const std::string_view barrier = tags["barrier"]; !barrier.empty() && barrier != "no") {
        const Access access = accessOf(profile.accessKeys, tags);
        const bool isWall = std::ranges::count(profile.walls, barrier) > 0 && tags["bollard"] != "rising";
        if (access == Access::Closed || (access == Access::Untagged && (isWall || tags["locked"] == "yes"))) {
            return HUGE_VAL;
        }
        return barrier.ends_with("gate") || isAnyOf(barrier, {"toll_booth", "border_control"}) ? profile.gate
                                                                                               : 0;
    }
    const std::string_view highway = tags["highway"];
    return highway == "traffic_signals" ? profile.signal : highway == "stop" ? profile.stopSign : 0;
}

std::string_view restrictionOf(const Profile& profile, const Tags& tags) {
    const auto isExcepted = [&](std::string_view key) {
        return fmt::format(";{};", tags["except"]).find(fmt::format(";{};", key)) != std::string::npos;
    };
    if (!profile.isVehicle || tags["type"] != "restriction" ||
        std::ranges::any_of(ownKeys(profile), isExcepted)) {
        return {};
    }
    const std::string_view kind = valueFor(profile, tags, "restriction");
    const bool isKnown = kind.starts_with("no_") || kind.starts_with("only_");
    return isKnown && !kind.ends_with("_on_red") ? kind : std::string_view();
}

}  // namespace leeway::roads
