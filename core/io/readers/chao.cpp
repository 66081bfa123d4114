#include <leeway/internal/limits.h>
#include "core/io/readers/readers.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/io/text/words.h"
#include "core/model/fleet.h"

#include <fmt/core.h>

#include <algorithm>

// Chao's format and Tsiligirides's: a short header, then a row "x y reward" for each point. With several
// starts, the rows of Chao's format go on with "is_start vehicles".
namespace leeway::io {
namespace {

using Words = std::vector<std::string>;

/// Enough of the line's words to tell the formats apart.
Words takeWords(WordReader& reader) {
    Words words;
    while (words.size() < 12 && !reader.rest().empty()) {
        if (const auto word = reader.take(); word != "=") {
            words.push_back(lowered(word));
        }
    }
    return words;
}

bool allNumbers(const Words& words) {
    return !words.empty() &&
           std::ranges::all_of(words, [](const auto& word) { return parseNumber(word).has_value(); });
}

/// Reads up to the header's first line, past any title, and returns its words; nothing if there is no header.
Words findPointListHeader(WordReader& reader) {
    for (int titles = 0; titles < 10 && reader.nextLine(); ++titles) {
        Words words = takeWords(reader);
        if (allNumbers(words) || (words.size() == 2 && words[0] == "n")) {
            return words;
        }
    }
    return {};
}

/// The value on the header's next line, whose label may be left out.
std::string headerValue(WordReader& reader, std::string_view label, std::string_view meaning) {
    if (!reader.nextLine()) {
        reader.refuse(fmt::format("the file is cut short before \"{}\", {}", label, meaning));
    }
    const Words words = takeWords(reader);
    if (words.empty() || words.size() != (words[0] == label ? 2 : 1)) {
        reader.refuse(fmt::format("expected \"{}\" and {}", label, meaning));
    }
    return words.back();
}

/// The last two words of a multi-start row: whether vehicles start here, and how many.
void readStart(const WordReader& reader, const Words& words, Instance& instance) {
    const double isStart = reader.amount(words[3], "the mark of a start");
    const bool hasVehicles = reader.amount(words[4], "the number of vehicles") > 0;
    if (isStart != 1 && (isStart != 0 || hasVehicles)) {
        reader.refuse("expected 1 and the number of vehicles for a start, or else 0 and 0");
    }
    if (hasVehicles) {
        const int row = static_cast<int>(instance.stops.size());
        instance.fleet.push_back({.id = std::to_string(row),
                                  .count = reader.count(words[4], "the number of vehicles", limits::vehicles),
                                  .start = row,
                                  .shiftEnd = instance.deadline});
    }
}

void readPoints(WordReader& reader, std::optional<int> declared, Instance& instance) {
    std::vector<Stop>& stops = instance.stops;
    bool multiStart = false;
    while (reader.nextLine()) {
        const Words words = takeWords(reader);
        multiStart = multiStart || (declared && stops.empty() && words.size() == 5);
        if (words.size() != (multiStart ? 5 : 3)) {
            reader.refuse(fmt::format(
                "expected {}, but the row has {} values",
                multiStart ? "x, y, reward, the mark of a start and its vehicles" : "x, y and reward",
                words.size()));
        }
        if (multiStart) {
            readStart(reader, words, instance);
        }
        if (std::ssize(stops) == declared.value_or(limits::stops + 2)) {
            reader.refuse(
                declared ? fmt::format("there are more points than the {} that the header gives", *declared)
                         : fmt::format("the stops are past the limit of {}", limits::stops));
        }
        stops.push_back({.id = std::to_string(stops.size()),
                         .position = {reader.number(words[0], "x"), reader.number(words[1], "y")},
                         .reward = reader.amount(words[2], "the reward")});
    }
    if (declared && std::ssize(stops) < *declared) {
        reader.refuse(fmt::format("the file is cut short: the header gives {} points, but only {} follow",
                                  *declared, stops.size()));
    }
    if (stops.size() < 2) {
        reader.refuse("the file is cut short: it needs a start and an end");
    }
    int placed = 0;
    for (VehicleType& type : instance.fleet) {
        type.end = static_cast<int>(stops.size()) - 1;
        placed += type.count;
    }
    if (multiStart && placed != instance.vehicles) {
        reader.refuse(
            fmt::format("the header gives {} vehicles, but the starts have {}", instance.vehicles, placed));
    }
}

}  // namespace

std::optional<FileFormat> pointListFormat(const Text& text) {
    WordReader reader(text);
    const Words first = findPointListHeader(reader);
    if (first.empty()) {
        return std::nullopt;
    }
    std::vector<std::size_t> widths{first.size()};
    while (widths.size() < 4 && reader.nextLine()) {
        widths.push_back(takeWords(reader).size());
    }
    widths.resize(4);
    const bool bare = widths[0] == 1 && widths[1] == 1 && widths[2] == 1 && widths[3] >= 3;
    const bool timeWindows = widths[0] == 4 && widths[1] <= 2 && widths[2] >= 7;
    if (timeWindows) {
        return FileFormat::Toptw;
    }
    if (first[0] == "n" || bare) {
        return widths[3] == 5 ? FileFormat::MultiStart : FileFormat::Chao;
    }
    return widths[0] == 2 && widths[1] == 3 ? std::optional(FileFormat::Tsiligirides) : std::nullopt;
}

Instance readPointList(const Text& text) {
    WordReader reader(text);
    const Words first = findPointListHeader(reader);
    if (first.empty() || first.size() > 2) {
        reader.refuse("expected \"n\" and the number of points, or the deadline and the number of vehicles");
    }
    Instance instance;
    if (first.size() == 2 && first[0] != "n") {
        instance.deadline = reader.amount(first[0], "the deadline");
        instance.vehicles = reader.count(first[1], "the number of vehicles", limits::vehicles);
        readPoints(reader, std::nullopt, instance);
        instance.end = 1;
        return instance;
    }
    if (reader.number(first.back(), "the number of points") > limits::stops + 2) {
        reader.refuse(fmt::format("{} points are past the limit of {} stops", first.back(), limits::stops));
    }
    const int points = reader.count(first.back(), "the number of points", limits::stops + 2);
    instance.vehicles = reader.count(headerValue(reader, "m", "the number of vehicles"),
                                     "the number of vehicles", limits::vehicles);
    instance.deadline = reader.amount(headerValue(reader, "tmax", "the deadline"), "the deadline");
    readPoints(reader, points, instance);
    instance.end = points - 1;
    model::setFleet(instance, instance.fleet);
    return instance;
}

}  // namespace leeway::io
