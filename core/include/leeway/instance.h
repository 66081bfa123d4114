#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace leeway {

/// With Coordinates::LatLon, x is the longitude and y the latitude, in degrees.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

/// A place: a stop worth visiting, the start or the end. All text is UTF-8.
struct Stop {
    std::string id;
    std::string name;
    Point position;
    /// The start's reward is paid once, to the safest route; the end's never.
    double reward = 0;
    /// Fixed time spent at the stop. Not counted at the start and the end.
    double service = 0;
    bool required = false;
    bool excluded = false;
    /// Legs that arrive in one zone share its congestion.
    std::string zone;

    bool operator==(const Stop&) const = default;
};

enum class Coordinates {
    Plane,
    LatLon,
    LaidOut,  ///< Derived from a matrix, for drawing only.
};

/// Where travel times come from.
enum class Metric {
    Euclidean,
    RoundedEuclidean,  ///< TSPLIB EUC_2D.
    CeiledEuclidean,   ///< TSPLIB CEIL_2D.
    PseudoEuclidean,   ///< TSPLIB ATT.
    TsplibGeo,         ///< TSPLIB GEO, from positions already turned into decimal degrees.
    GreatCircle,       ///< Minutes at Instance::speed.
    Matrix,
};

struct Instance {
    std::string name;
    std::vector<Stop> stops;
    /// Index into stops.
    int start = 0;
    /// Index into stops, equal to start for round trips. Without one, a route ends at its last stop.
    std::optional<int> end;
    int vehicles = 1;
    double deadline = 0;
    Coordinates coordinates = Coordinates::Plane;
    Metric metric = Metric::Euclidean;
    /// In km/h, for Metric::GreatCircle.
    double speed = 0;
    /// For Metric::Matrix: row-major, a row and a column a stop; infinity closes a leg. Copies share it.
    std::shared_ptr<const std::vector<double>> matrix;

    /// Whether the stop is the start or the end.
    [[nodiscard]] bool isDepot(int stop) const { return stop == start || stop == end; }
    bool operator==(const Instance& other) const;
};

/// Throws InputError if the instance is inconsistent or past a limit.
void validate(const Instance& instance);

}  // namespace leeway
