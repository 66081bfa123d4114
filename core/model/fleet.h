#pragma once

#include <leeway/instance.h>
#include <leeway/internal/editing.h>
#include <leeway/plan.h>

#include <span>
#include <vector>

// The rules of which vehicle may do what.
namespace leeway::model {

/// An instance's vehicleTypes(), and its depots for quick lookup.
class Fleet {
public:
    explicit Fleet(const Instance& instance);

    [[nodiscard]] const VehicleType& operator[](int type) const { return types_[type]; }
    [[nodiscard]] std::span<const VehicleType> types() const { return types_; }
    [[nodiscard]] int typeCount() const { return static_cast<int>(types_.size()); }
    [[nodiscard]] int vehicleCount() const { return vehicles_; }
    [[nodiscard]] bool isDepot(int stop) const { return isDepot_[stop] != 0; }
    /// Those that are neither depots nor excluded.
    [[nodiscard]] std::vector<int> visitableStops(const Instance& instance) const;
    /// The most time that any route may take, if it may end this much after its shift.
    [[nodiscard]] double longestAllowed(double lateness) const;
    /// The route of that type from its start through `visits` to its end, without figures.
    [[nodiscard]] Route routeThrough(int type, std::span<const int> visits) const;
    /// The route's stops without its start and its end.
    [[nodiscard]] std::span<const int> visitsOf(const Route& route) const;

    /// Gives each route of type anyVehicle a free vehicle that matches its start and end, and that can serve
    /// its stops if there is one. Where none is free, the type that matches best.
    void assignVehicles(const Instance& instance, std::vector<Route>& routes) const;

private:
    std::vector<VehicleType> types_;
    std::vector<char> isDepot_;
    int vehicles_ = 0;
};

/// From the type's start through `visits` to its end.
Path pathThrough(const VehicleType& type, std::span<const int> visits);

/// The time that a route may take, if it may end this much after its shift.
inline double timeAllowed(const VehicleType& type, double lateness) {
    return type.shiftEnd - type.shiftStart + lateness;
}

/// Whether the stop is open to this type of vehicle, and whether the type has its skills.
bool isAllowed(const VehicleType& type, const Stop& stop);
bool hasSkills(const VehicleType& type, const Stop& stop);

/// The most that fits in a dimension, with room for rounding in a sum of demands; infinity without a limit.
double capacityOf(const VehicleType& type, int dimension);
bool canCarry(const VehicleType& type, std::span<const double> load);

/// False for a vehicle that is sent home, or is home.
inline bool takesStops(const VehicleType& type) {
    using enum Underway::State;
    return !type.underway || type.underway->state == Waiting || type.underway->state == Out;
}

/// Whether it is on the road, and so has a route to its end even without a visit.
inline bool drivesHome(const VehicleType& type) {
    using enum Underway::State;
    return type.underway && type.end && (type.underway->state == Out || type.underway->state == SentHome);
}

/// What a vehicle saves in costs of change if it keeps so many of its planned stops. A new order costs a
/// tenth of a change, so that no driver is called for a trifle.
inline double changesAvoided(const Underway& vehicle, int kept, bool keepsOrder) {
    return vehicle.changeCost * (kept + (keepsOrder ? 0.1 : 0));
}
/// The vehicle's part of Plan::credit, if it ends on time with this chance.
double creditFor(const Underway& vehicle, std::span<const int> visits, double onTime);

inline bool canServe(const VehicleType& type, const Stop& stop) {
    return takesStops(type) && isAllowed(type, stop) && hasSkills(type, stop) && canCarry(type, stop.demand);
}

/// Whether all stops together would overload some vehicle; whether some stop is not open to some vehicle.
bool hasLoadLimits(const Instance& instance, const Fleet& fleet);
bool hasReservedStops(const Instance& instance, const Fleet& fleet);

/// Routes without figures, for which the library is to pick the vehicles.
std::vector<Route> routesAlong(const std::vector<Path>& paths);

}  // namespace leeway::model
