#include "core/io/readers/layout.h"

#include <leeway/internal/limits.h>

#include "core/model/linear/symmetric.h"
#include "core/model/random.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace leeway::io {
namespace {

using Vector = std::vector<double>;

constexpr int mostLandmarks = 24;
constexpr double unreachable = std::numeric_limits<double>::infinity();

/// The time between `from` and each stop: the quicker direction, or the quickest detour if legs are closed.
Vector timesFrom(const Vector& matrix, int size, int from) {
    Vector times(size);
    for (int to = 0; to < size; ++to) {
        times[to] = to == from ? 0 : std::min(matrix[from * size + to], matrix[to * size + from]);
    }
    if (std::ranges::find(times, unreachable) == times.end()) {
        return times;
    }
    std::vector<int> open(size);
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        const auto nearest = std::ranges::min_element(open, {}, [&](int stop) { return times[stop]; });
        const int via = *nearest;
        open.erase(nearest);
        for (const int to : open) {
            times[to] = std::min(times[to], times[via] + matrix[via * size + to]);
        }
    }
    // Stops that cannot be reached go a little beyond the farthest that can.
    std::ranges::replace(times, unreachable, -1.0);
    const double beyond = 1.2 * std::ranges::max(times);
    std::ranges::replace(times, -1.0, beyond);
    return times;
}

/// An eigenvector's sign is arbitrary. Turning it toward a seeded direction gives one map on every machine.
void orient(Vector& axis, model::Random& random) {
    double overlap = 0;
    for (const double part : axis) {
        overlap += part * random.between(-1, 1);
    }
    if (overlap < 0) {
        std::ranges::transform(axis, axis.begin(), std::negate());
    }
}

}  // namespace

std::vector<Point> layOut(const std::vector<double>& matrix, int size) {
    // Each landmark is the stop farthest from those before it.
    const int count = std::min(size, mostLandmarks);
    std::vector<int> landmarks;
    std::vector<Vector> squares;
    Vector nearest(size, unreachable);
    while (std::ssize(landmarks) < count) {
        landmarks.push_back(static_cast<int>(std::ranges::max_element(nearest) - nearest.begin()));
        Vector& times = squares.emplace_back(timesFrom(matrix, size, landmarks.back()));
        for (int stop = 0; stop < size; ++stop) {
            nearest[stop] = std::min(nearest[stop], times[stop]);
            times[stop] *= times[stop];
        }
    }

    const auto between = [&](int a, int b) {
        return (squares[a][landmarks[b]] + squares[b][landmarks[a]]) / 2;
    };
    Vector means(count);
    for (int a = 0; a < count; ++a) {
        for (int b = 0; b < count; ++b) {
            means[a] += between(a, b) / count;
        }
    }
    const double mean = std::reduce(means.begin(), means.end()) / count;
    Vector products;
    for (int a = 0; a < count; ++a) {
        for (int b = 0; b < count; ++b) {
            products.push_back((means[a] + means[b] - mean - between(a, b)) / 2);
        }
    }

    model::Random random(1);
    std::vector<model::EigenPair> axes = model::eigenPairs(products, count);
    axes.resize(2);
    for (model::EigenPair& axis : axes) {
        orient(axis.vector, random);
    }
    const auto coordinate = [&](const model::EigenPair& axis, int stop) {
        if (!(axis.value > 1e-9 * std::abs(axes[0].value))) {
            return 0.0;
        }
        double sum = 0;
        for (int a = 0; a < count; ++a) {
            sum += axis.vector[a] * (means[a] - squares[a][stop]);
        }
        return std::clamp(sum / (2 * std::sqrt(axis.value)), -limits::magnitude, limits::magnitude);
    };
    std::vector<Point> points(size);
    for (int stop = 0; stop < size; ++stop) {
        points[stop] = {coordinate(axes[0], stop), coordinate(axes[1], stop)};
    }
    return points;
}

}  // namespace leeway::io
