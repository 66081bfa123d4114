#pragma once

#include <leeway/schedule.h>

#include <QStringList>

#include <memory>

namespace leeway::ui {

/// One vehicle's day.
struct Track {
    QString name;
    Interval shift;
    std::vector<Visit> visits;
    /// One for each visit; empty until they are simulated.
    std::vector<Arrival> arrivals;
    /// The chance that each visit, the route's end too, is on time.
    std::vector<double> onTime;
    /// Its index in the Roster.
    int vehicle = 0;
    bool isLocked = false;
};

/// A plan, laid along the day's clock.
struct Timeline {
    Timeline() = default;
    /// `arrivals` may be empty.
    Timeline(std::shared_ptr<const Instance> shown, const Plan& plan, const Arrivals& arrivals);

    /// Round times to mark along the span, at least `leastStep` apart.
    [[nodiscard]] std::vector<double> ticks(double leastStep) const;
    /// The part of a stop's window that lies within the span; unset for depots, and stops that have none.
    [[nodiscard]] std::optional<Interval> windowOf(int stop) const;

    std::shared_ptr<const Instance> instance;
    std::vector<Track> tracks;
    /// By stop.
    std::vector<bool> locked;
    /// Never empty.
    Interval span{0, 1};
};

}  // namespace leeway::ui
