#pragma once

#include <leeway/internal/roster.h>

#include <optional>
#include <string>
#include <vector>

// Steering by hand: what Instance::locks hold, and the edits that change them. Vehicles are Roster indices.
namespace leeway::model {

/// The locks that are in force. They pass over depots, excluded stops, and vehicles that the fleet lacks.
class Locks {
public:
    struct Held {
        int vehicle = 0;
        /// Never empty.
        std::vector<int> stops;
        bool wholeRoute = false;
    };

    explicit Locks(const Instance& instance);

    /// At most one for each vehicle.
    [[nodiscard]] const std::vector<Held>& held() const { return held_; }
    [[nodiscard]] bool empty() const { return held_.empty(); }
    /// -1 for a stop that is free.
    [[nodiscard]] int vehicleOf(int stop) const { return empty() ? -1 : vehicleOf_[stop]; }
    /// Null if nothing is locked to the vehicle.
    [[nodiscard]] const Held* on(int vehicle) const;
    [[nodiscard]] bool holdsRoute(int vehicle) const { return on(vehicle) && on(vehicle)->wholeRoute; }
    /// The vehicles that locks name in vain.
    [[nodiscard]] const std::vector<VehicleName>& absent() const { return absent_; }

private:
    std::vector<Held> held_;
    std::vector<int> vehicleOf_;
    std::vector<VehicleName> absent_;
};

/// Changes the routes as little as it takes to keep the locks, whatever limit that breaks.
void imposeLocks(const Instance& instance, Itineraries& itineraries);

/// Stops that the planner hands to a vehicle, or takes out of the plan.
struct Move {
    std::vector<int> stops;
    /// Unset: out of the plan, which excludes them.
    std::optional<int> vehicle;
    /// How many of the vehicle's present stops come before them. Unset: a stop of its own stays where it is,
    /// and any other goes where it fits best.
    std::optional<int> place;
    bool locksRoute = false;

    bool operator==(const Move&) const = default;
};

/// Makes the move, and locks what it takes for no search to undo it: the stops to their vehicle, or if they
/// only change places, the whole route.
void makeMove(Instance& instance, Itineraries& itineraries, const Move& move);

/// The other stops of a locked route stay locked to its vehicle.
void unlockStops(Instance& instance, const std::vector<int>& stops);
void unlockVehicle(Instance& instance, int vehicle);
/// Takes stops that were deleted, excluded or made depots out of the locks.
void pruneLocks(Instance& instance);

}  // namespace leeway::model
