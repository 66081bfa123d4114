#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>

#include <optional>
#include <vector>

namespace leeway::model {

/// Each vehicle's stops in order, without depots, by its index in the Roster.
using Itineraries = std::vector<std::vector<int>>;

/// Numbers a fleet's vehicles from 0, type after type. That index gives a vehicle its colour, and plus 1, the
/// number that users see.
class Roster {
public:
    explicit Roster(const Instance& instance);

    [[nodiscard]] int size() const { return first_.back(); }
    [[nodiscard]] int typeOf(int vehicle) const;
    [[nodiscard]] VehicleName nameOf(int vehicle) const;
    /// "lorry#2", "van" where there is only one, or just "2" without a fleet table.
    [[nodiscard]] std::string labelOf(int vehicle) const;
    [[nodiscard]] std::optional<int> find(const VehicleName& name) const;

    /// The vehicle of each route. Routes for which none is left get indices from size() up.
    [[nodiscard]] std::vector<int> of(const Plan& plan) const;
    /// Gives each route its vehicle, which must be of its type. Numbers that go without saying are stored as
    /// 0.
    void assign(Plan& plan, const std::vector<int>& vehicles) const;

    /// Leaves out routes without a vehicle, and stops that are unknown or visited before.
    [[nodiscard]] Itineraries itineraries(const Plan& plan) const;
    /// A route for each vehicle that has stops, without figures.
    [[nodiscard]] Plan planOf(const Itineraries& itineraries) const;

private:
    std::vector<VehicleType> types_;
    /// By type, and then the number of all vehicles.
    std::vector<int> first_;
    std::size_t stopCount_;
};

}  // namespace leeway::model
