#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>
#include <leeway/settings.h>

#include "core/model/travel_times.h"

#include <map>
#include <optional>
#include <vector>

namespace leeway::test {

/// The model's rules written once more, plainly, and without the checker. For independent delays of one
/// family, and starts without a reward.
class Evaluator {
public:
    /// A vehicle that has just served a stop, or has yet to leave.
    struct Journey {
        int type = 0;
        int at = 0;
        /// Without delays.
        double time = 0;
        std::vector<double> load;
        /// By delay on the grid: its chance, and that times the mean reward collected with it.
        std::vector<double> chance;
        std::vector<double> earned;
    };
    struct Score {
        double onTime = 1;
        double expectedReward = 0;
    };

    /// The grid has `cells` points over the length of the day.
    Evaluator(const Instance& instance, const Settings& settings, int cells);

    [[nodiscard]] const std::vector<VehicleType>& types() const { return types_; }
    [[nodiscard]] Journey begin(int type) const;
    /// These three are unset where a limit is broken.
    std::optional<Journey> serve(Journey journey, int stop);
    std::optional<Score> end(Journey journey);
    std::optional<Score> score(const Plan& plan);

private:
    void drive(Journey& journey, int to);
    const std::vector<double>& delaysOf(int from, int to);
    /// The share of the mass at a grid point that is within the slack.
    [[nodiscard]] double within(double slack, std::size_t point) const;

    const Instance& instance_;
    const Settings& settings_;
    model::TravelTimes times_;
    std::vector<VehicleType> types_;
    std::size_t cells_;
    double step_ = 0;
    std::map<double, std::vector<double>> byWeight_;
};

}  // namespace leeway::test
