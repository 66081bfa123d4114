#include <leeway/error.h>
#include <leeway/instance.h>

#include "core/model/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_set>

namespace leeway {
namespace {

bool isAmount(double value) {
    return value >= 0 && value <= limits::magnitude;
}

void validateStop(const Stop& stop, bool onGlobe) {
    const auto refuse = [&](const char* cause) {
        throw InputError(fmt::format("stop {}: {}", stop.id, cause));
    };
    if (!isAmount(std::abs(stop.position.x)) || !isAmount(std::abs(stop.position.y))) {
        refuse("its coordinates must be numbers between -1e12 and 1e12");
    }
    if (onGlobe && std::abs(stop.position.y) > 90) {
        refuse("its latitude must be between -90 and 90");
    }
    if (!isAmount(stop.reward) || !isAmount(stop.service)) {
        refuse("its reward and service time must be between 0 and 1e12");
    }
    if (stop.required && stop.excluded) {
        refuse("it cannot be both required and excluded");
    }
}

void validateMatrix(const Instance& instance) {
    const std::size_t size = instance.stops.size();
    if (!instance.matrix || instance.matrix->size() != size * size) {
        throw InputError(
            fmt::format("the matrix must have {0} rows and {0} columns, one for each stop", size));
    }
    const auto isTime = [](double time) { return isAmount(time) || (std::isinf(time) && time > 0); };
    if (!std::ranges::all_of(*instance.matrix, isTime)) {
        throw InputError("the matrix's travel times must be between 0 and 1e12");
    }
}

}  // namespace

bool Instance::operator==(const Instance& other) const {
    const bool sameMatrix = matrix == other.matrix || (matrix && other.matrix && *matrix == *other.matrix);
    return name == other.name && stops == other.stops && start == other.start && end == other.end &&
           vehicles == other.vehicles && deadline == other.deadline && coordinates == other.coordinates &&
           metric == other.metric && speed == other.speed && sameMatrix;
}

void validate(const Instance& instance) {
    const auto size = std::ssize(instance.stops);
    // The limits count the stops to choose from; the start and the end come on top.
    const int most = instance.metric == Metric::Matrix ? limits::matrixStops : limits::stops;
    const int depots = instance.end && instance.end != instance.start ? 2 : 1;
    if (size - depots > most) {
        throw InputError(fmt::format("{} stops are past the limit of {}", size - depots, most));
    }
    const auto isStop = [&](int index) { return index >= 0 && index < size; };
    if (!isStop(instance.start) || !isStop(instance.end.value_or(instance.start))) {
        throw InputError("the start and the end must be among the stops");
    }
    if (instance.vehicles < 1 || instance.vehicles > limits::vehicles) {
        throw InputError(fmt::format("the number of vehicles must be between 1 and {}, not {}",
                                     limits::vehicles, instance.vehicles));
    }
    if (!isAmount(instance.deadline)) {
        throw InputError(fmt::format("the deadline must be between 0 and 1e12, not {}", instance.deadline));
    }
    const bool isUsableSpeed = instance.speed >= 1e-3 && instance.speed <= 1e6;
    if (instance.metric == Metric::GreatCircle && !isUsableSpeed) {
        throw InputError(fmt::format("the speed must be between 0.001 and 1e6 km/h, not {}", instance.speed));
    }
    std::unordered_set<std::string_view> ids;
    for (const Stop& stop : instance.stops) {
        validateStop(stop, instance.metric == Metric::GreatCircle);
        if (!ids.insert(stop.id).second) {
            throw InputError(fmt::format("two stops have the id \"{}\"", stop.id));
        }
    }
    if (instance.metric == Metric::Matrix) {
        validateMatrix(instance);
    }
}

}  // namespace leeway
