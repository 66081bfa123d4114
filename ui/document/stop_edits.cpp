#include "ui/document/stop_edits.h"

#include <leeway/error.h>
#include <leeway/internal/editing.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_set>

namespace leeway::ui {
namespace {

std::string unusedId(const Instance& instance) {
    std::unordered_set<std::string_view> ids;
    for (const Stop& stop : instance.stops) {
        ids.insert(stop.id);
    }
    std::size_t number = instance.stops.size();
    while (ids.contains(std::to_string(number))) {
        ++number;
    }
    return std::to_string(number);
}

double medianReward(const Instance& instance) {
    std::vector<double> rewards;
    for (const Stop& stop : instance.stops) {
        if (stop.reward > 0) {
            rewards.push_back(stop.reward);
        }
    }
    if (rewards.empty()) {
        return 1;
    }
    const auto middle = rewards.begin() + std::ssize(rewards) / 2;
    std::ranges::nth_element(rewards, middle);
    return *middle;
}

int nearestStop(const Instance& instance, Point position) {
    const auto distance = [&](const Stop& stop) {
        return std::hypot(stop.position.x - position.x, stop.position.y - position.y);
    };
    return static_cast<int>(std::ranges::min_element(instance.stops, {}, distance) - instance.stops.begin());
}

/// A map across the date line hands over longitudes beyond 180°.
Point wrapped(const Instance& instance, Point position) {
    if (instance.coordinates == Coordinates::LatLon) {
        position.x = std::remainder(position.x, 360.0);
    }
    return position;
}

void clearRule(Stop& stop) {
    stop.required = false;
    stop.excluded = false;
}

}  // namespace

void StopEdits::add(Point position) {
    document_.editInstance(tr("Add Stop"), [&](Instance& instance) {
        position = wrapped(instance, position);
        const int nearest = nearestStop(instance, position);
        const Stop stop{.id = unusedId(instance),
                        .position = position,
                        .reward = medianReward(instance),
                        .service = instance.defaultService,
                        .zone = instance.stops[nearest].zone};
        model::addStopNear(instance, stop, nearest);
    });
}

void StopEdits::move(int stop, Point position) {
    document_.editInstance(tr("Move Stop"), [&](Instance& instance) {
        instance.stops[stop].position = wrapped(instance, position);
    });
}

void StopEdits::remove(const std::vector<int>& stops) {
    document_.editInstance(
        stops.size() == 1 ? tr("Delete Stop") : tr("Delete Stops"), [&](Instance& instance) {
            if (std::ranges::any_of(stops, [&](int stop) { return instance.isDepot(stop); })) {
                throw InputError(
                    tr("The start and the end cannot be deleted. Choose others under Fleet first.")
                        .toStdString());
            }
            model::removeStops(instance, stops);
        });
}

void StopEdits::setRule(const std::vector<int>& stops, Rule rule) {
    const QString name = rule == Rule::Required   ? tr("Require Stop")
                         : rule == Rule::Excluded ? tr("Exclude Stop")
                                                  : tr("Make Stop Optional");
    document_.editInstance(name, [&](Instance& instance) {
        for (const int stop : stops) {
            if (!instance.isDepot(stop)) {
                instance.stops[stop].required = rule == Rule::Required;
                instance.stops[stop].excluded = rule == Rule::Excluded;
            }
        }
    });
}

void StopEdits::setReward(const std::vector<int>& stops, double reward) {
    document_.editInstance(tr("Change Reward"), [&](Instance& instance) {
        for (const int stop : stops) {
            instance.stops[stop].reward = reward;
        }
    });
}

void StopEdits::setDefaultService(double service) {
    document_.editInstance(tr("Change Default Service Time"),
                           [&](Instance& instance) { model::setDefaultService(instance, service); });
}

void StopEdits::setStart(int stop) {
    document_.editInstance(tr("Change Start"), [&](Instance& instance) {
        if (instance.end == instance.start) {
            instance.end = stop;
        }
        instance.start = stop;
        for (VehicleType& kind : instance.fleet) {
            kind.end = kind.end == kind.start ? stop : kind.end;
            kind.start = stop;
        }
        model::setFleet(instance, instance.fleet);
        clearRule(instance.stops[stop]);
    });
}

void StopEdits::setEnd(std::optional<int> stop) {
    document_.editInstance(tr("Change End"), [&](Instance& instance) {
        instance.end = stop;
        for (VehicleType& kind : instance.fleet) {
            kind.end = stop;
        }
        if (stop) {
            clearRule(instance.stops[*stop]);
        }
    });
}

void StopEdits::setTravelTimes(int stop, const std::vector<double>& outward,
                               const std::vector<double>& inward) {
    document_.editInstance(tr("Change Travel Times"), [&](Instance& instance) {
        auto matrix = std::make_shared<std::vector<double>>(*instance.matrix);
        // Several stops may share a cell, and those that were left alone must not undo a change.
        const auto change = [&](std::size_t cell, double time) {
            if (time != (*instance.matrix)[cell]) {
                (*matrix)[cell] = time;
            }
        };
        for (int other = 0; other < std::ssize(instance.stops); ++other) {
            change(matrixIndex(instance, stop, other), outward[other]);
            change(matrixIndex(instance, other, stop), inward[other]);
        }
        instance.matrix = std::move(matrix);
    });
}

}  // namespace leeway::ui
