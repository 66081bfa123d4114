#include <leeway/internal/limits.h>

#include "core/io/readers/readers.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

// Instances with time windows, in Cordeau's layout: two header lines, then a row
// "id x y service reward frequency count [count combinations] open close" for the depot and each stop.
namespace leeway::io {
namespace {

Stop readToptwRow(WordReader& reader) {
    Stop stop{.id = fmt::format("{}", reader.amount(reader.take(), "the id"))};
    stop.position.x = reader.number(reader.take(), "x");
    stop.position.y = reader.number(reader.take(), "y");
    stop.service = reader.amount(reader.take(), "the service time");
    stop.reward = reader.amount(reader.take(), "the reward");
    std::vector<double> rest;
    while (!reader.rest().empty()) {
        rest.push_back(reader.amount(reader.take(), "each value after the reward"));
    }
    // Without this check, a row that was cut short would give two other numbers as its window.
    if (rest.size() < 2 || (rest.size() > 2 && rest.size() != 4 + rest[1])) {
        reader.refuse(
            "expected id, x, y, service, reward, two counts, as many values as the second says, open and "
            "close");
    }
    stop.open = rest[rest.size() - 2];
    stop.close = rest.back();
    if (stop.close < stop.open) {
        reader.refuse("the window ends before it starts");
    }
    return stop;
}

std::vector<double> cutDistances(const std::vector<Stop>& stops, double scale) {
    std::vector<double> times;
    times.reserve(stops.size() * stops.size());
    for (const Stop& from : stops) {
        for (const Stop& to : stops) {
            const double distance =
                std::hypot(from.position.x - to.position.x, from.position.y - to.position.y);
            times.push_back(std::floor(distance * scale + 1e-9) / scale);
        }
    }
    return times;
}

}  // namespace

Instance readToptw(const Text& text, Notices& notices) {
    WordReader reader(text);
    while (reader.nextLine() && !(parseNumber(reader.take()) && parseNumber(reader.take()))) {
    }
    const int declared = reader.count(reader.take(), "the number of stops", limits::matrixStops);
    reader.nextLine();
    Instance instance{.end = 0, .metric = Metric::Matrix};
    std::unordered_set<std::string> ids;
    while (reader.nextLine()) {
        if (std::ssize(instance.stops) > declared) {
            reader.refuse(fmt::format("there are more stops than the {} that the header gives", declared));
        }
        if (const Stop& stop = instance.stops.emplace_back(readToptwRow(reader));
            !ids.insert(stop.id).second) {
            reader.refuse(fmt::format("{} is a duplicate id", inQuotes(stop.id)));
        }
    }
    if (std::ssize(instance.stops) <= declared) {
        reader.refuse(fmt::format(
            "the file is cut short: the header gives a depot and {} stops, but only {} rows follow", declared,
            instance.stops.size()));
    }
    // The depot's window becomes the shift, so that another deadline can be given.
    Stop& depot = instance.stops[0];
    instance.departure = *std::exchange(depot.open, std::nullopt);
    instance.deadline = *std::exchange(depot.close, std::nullopt) - instance.departure;

    const bool solomon = std::ranges::all_of(instance.stops, [](const Stop& stop) {
        return stop.position == Point{std::round(stop.position.x), std::round(stop.position.y)};
    });
    instance.matrix =
        std::make_shared<const std::vector<double>>(cutDistances(instance.stops, solomon ? 10 : 100));
    notices.push_back(fmt::format("Distances are cut to {}, as in the published results.",
                                  solomon ? "one decimal" : "two decimals"));
    return instance;
}

}  // namespace leeway::io
