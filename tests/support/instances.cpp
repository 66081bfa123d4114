#include "tests/support/instances.h"

#include "core/model/random.h"

#include <cmath>
#include <string>

namespace leeway::test {

Instance instanceAt(const std::vector<Point>& points, int vehicles, double deadline) {
    Instance instance;
    instance.name = "test";
    for (const Point& point : points) {
        instance.stops.push_back(
            {.id = std::to_string(instance.stops.size()), .position = point, .reward = 1});
    }
    instance.stops.front().reward = 0;
    instance.stops.back().reward = 0;
    instance.end = static_cast<int>(points.size()) - 1;
    instance.vehicles = vehicles;
    instance.deadline = deadline;
    return instance;
}

Instance randomInstance(std::uint64_t seed, int stops, int vehicles, double deadline, int clusters) {
    model::Random random(seed);
    const auto anywhere = [&] { return Point{random.between(0, 100), random.between(0, 100)}; };
    const auto offset = [&] { return random.between(-5, 5) + random.between(-5, 5); };
    std::vector<Point> centres(clusters);
    for (Point& centre : centres) {
        centre = anywhere();
    }
    std::vector<Point> points{{45, 50}};
    for (int i = 0; i < stops; ++i) {
        points.push_back(clusters == 0
                             ? anywhere()
                             : Point{centres[i % clusters].x + offset(), centres[i % clusters].y + offset()});
    }
    points.push_back({55, 50});
    Instance instance = instanceAt(points, vehicles, deadline);
    for (int i = 1; i <= stops; ++i) {
        instance.stops[i].reward = 1 + random.below(100);
    }
    return instance;
}

Instance asMatrix(Instance instance, double asymmetry) {
    model::Random random(instance.stops.size());
    std::vector<double> matrix;
    for (const Stop& from : instance.stops) {
        for (const Stop& to : instance.stops) {
            matrix.push_back(std::hypot(from.position.x - to.position.x, from.position.y - to.position.y) *
                             random.between(1, 1 + asymmetry));
        }
    }
    instance.metric = Metric::Matrix;
    instance.matrix = std::make_shared<std::vector<double>>(std::move(matrix));
    return instance;
}

DelayModel delays(Family family, double first, double second, DelayMode mode) {
    return {.law = DelayLaw{.family = family, .first = first, .second = second}, .mode = mode};
}

DelayModel noDelays() {
    return {.law = std::nullopt};
}

}  // namespace leeway::test
