#include <leeway/internal/limits.h>

#include "core/io/foreign/foreign.h"
#include "core/io/foreign/vroom_limits.h"
#include "core/io/foreign/vroom_places.h"
#include "core/io/text/strings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace leeway::io {
namespace {

/// Later times count from 1970, and earlier ones from the start of the plan.
constexpr double firstUnixTime = 1e8;
/// The largest 32-bit number stands for "never".
constexpr double vroomNever = 2'147'483'647;

double amountIn(const Field& field) {
    if (field.number() < 0 || field.number() > limits::magnitude) {
        field.refuse("must be between 0 and 1e12");
    }
    return field.number();
}

double amountOr0(const Field& record, const char* key) {
    const auto field = record.find(key);
    return field ? amountIn(*field) : 0;
}

std::vector<double> amountsIn(const Field& record, const char* key) {
    const auto list = record.find(key);
    if (list && list->size() > limits::loadDimensions) {
        list->refuse(fmt::format("is past the limit of {} load dimensions", limits::loadDimensions));
    }
    return list ? list->list(amountIn) : std::vector<double>();
}

/// A problem has deliveries or pickups, and either fills a vehicle alike.
std::vector<double> loadOf(const Field& job) {
    std::vector<double> load;
    for (const char* key : {"delivery", "amount", "pickup"}) {
        const std::vector<double> amounts = amountsIn(job, key);
        load.resize(std::max(load.size(), amounts.size()));
        std::ranges::transform(amounts, load, load.begin(),
                               [](double a, double b) { return std::max(a, b); });
    }
    return load;
}

std::string skillList(const Field& record) {
    const auto skills = record.find("skills");
    return skills ? fmt::format("{}", fmt::join(skills->list(vroomId), "; ")) : "";
}

std::optional<Field> windowOf(const Field& job) {
    const auto windows = job.find("time_windows");
    return windows && windows->size() > 0 ? std::optional(windows->at(0)) : std::nullopt;
}

std::vector<Field> recordsWithOwnIds(const Field& list, std::size_t most) {
    if (list.size() > most) {
        list.refuse(fmt::format("is past the limit of {}", most));
    }
    std::set<std::string> ids;
    return list.list([&](const Field& record) {
        if (!ids.insert(vroomId(record["id"])).second) {
            record["id"].refuse("is a duplicate id");
        }
        return record;
    });
}

class VroomProblem {
public:
    VroomProblem(const Field& root, const Text& text, const ImportOptions& options, Notices& notices)
        : text_(text),
          options_(options),
          notices_(notices),
          jobs_(recordsWithOwnIds(root["jobs"], limits::stops)),
          vehicles_(recordsWithOwnIds(root["vehicles"], limits::vehicles)),
          map_(root) {
        for (const Field& job : jobs_) {
            dimensions_ = std::max(dimensions_, loadOf(job).size());
            surveyWindow(windowOf(job));
        }
        for (const Field& vehicle : vehicles_) {
            surveyWindow(vehicle.find("time_window"));
        }
    }

    DayTables read() {
        Sheet fleet = fleetTable();
        const std::size_t depots = places_.size();
        for (const Field& job : jobs_) {
            const auto place = map_.read(job, "location");
            if (!place) {
                job.refuse("has no location");
            }
            places_.push_back(*place);
        }
        DayTables day{stopTable(depots), {.fleet = std::move(fleet)}, FileFormat::Vroom};
        const bool freeStart = std::ranges::count(places_, VroomPlace()) > 0;
        const bool otherTimes = options_.matrix || options_.roads.extract || options_.roads.server;
        if (freeStart && otherTimes) {
            text_.refuse(0, "with these travel times, a vehicle without a start needs one; give --start ID");
        }
        if (!otherTimes && (map_.hasMatrix() || (freeStart && options_.speed))) {
            if (places_.size() > limits::matrixStops) {
                text_.refuse(
                    0, fmt::format("the stops are past the limit of {} with a matrix", limits::matrixStops));
            }
            day.sides.minutes = map_.minutesBetween(places_, map_.hasMatrix() ? 1 : *options_.speed);
        }
        notices_.push_back(fmt::format("VROOM's seconds were turned into minutes{}.",
                                       unixTimes_ ? ", and its timestamps into clock times in UTC" : ""));
        return day;
    }

private:
    void surveyWindow(const std::optional<Field>& window) {
        if (!window) {
            return;
        }
        if (window->size() != 2 || amountIn(window->at(0)) > window->at(1).number() ||
            window->at(0).number() >= vroomNever) {
            window->refuse("must be [start, end] in seconds, and not end before it starts");
        }
        // A large end is a timestamp only if it is one of this century; otherwise it means never.
        const double end = window->at(1).number();
        unixTimes_ = unixTimes_ || window->at(0).number() >= firstUnixTime || (end > 1e9 && end < 2e9);
    }

    /// With dates, so that no window is moved to another day.
    void addWindow(SheetRow& row, const std::optional<Field>& window, double earlier) const {
        for (const std::size_t end : {0, 1}) {
            const double seconds = window ? window->at(end).number() : vroomNever;
            if (unixTimes_ ? seconds >= vroomNever || (end == 0 && seconds < firstUnixTime)
                           : seconds >= firstUnixTime) {
                row.addText("");
            } else {
                row.addDateTime(std::max(0.0, seconds - earlier) / 60);
            }
        }
    }

    void addLoads(SheetRow& row, const std::vector<double>& amounts) const {
        for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
            if (dimension < amounts.size()) {
                row.addNumber(amounts[dimension]);
            } else {
                row.addText("");
            }
        }
    }

    [[nodiscard]] Sheet tableWith(std::initializer_list<std::string_view> headers,
                                  std::string_view load) const {
        Sheet sheet{text_.name()};
        SheetRow& row = sheet.rows.emplace_back(1);
        std::ranges::for_each(headers, [&](std::string_view header) { row.addText(header); });
        for (std::size_t dimension = 1; dimension <= dimensions_; ++dimension) {
            row.addText(dimension == 1 ? std::string(load) : fmt::format("{}_{}", load, dimension));
        }
        return sheet;
    }

    [[nodiscard]] std::string depotId(std::size_t depot) const {
        return places_[depot] == VroomPlace() ? "anywhere" : fmt::format("depot {}", depot + 1);
    }

    std::string depotAt(const VroomPlace& place) {
        const std::size_t depot = std::ranges::find(places_, place) - places_.begin();
        if (depot == places_.size()) {
            places_.push_back(place);
        }
        return depotId(depot);
    }

    Sheet fleetTable() {
        Sheet fleet = tableWith({"id", "start", "end", "shift_start", "shift_end", "skills"}, "capacity");
        for (const Field& vehicle : vehicles_) {
            const auto start = map_.read(vehicle, "start");
            const auto end = map_.read(vehicle, "end");
            if (!start && !end) {
                vehicle.refuse("has neither a start nor an end");
            }
            SheetRow& row = fleet.rows.emplace_back(0);
            row.addText(vroomId(vehicle["id"]));
            row.addText(!start && options_.start ? "" : depotAt(start.value_or(VroomPlace())));
            row.addText(end ? depotAt(*end) : options_.end ? "" : "none");
            addWindow(row, vehicle.find("time_window"), 0);
            row.addText(skillList(vehicle));
            addLoads(row, amountsIn(vehicle, "capacity"));
        }
        if (std::ranges::count(places_, VroomPlace()) > 0) {
            notices_.emplace_back(
                "Vehicles without a start leave from \"anywhere\", which is no time away from any job.");
        }
        return fleet;
    }

    /// All such jobs together are worth less than one point of priority.
    double rewardWithoutPriority() {
        const auto count =
            std::ranges::count_if(jobs_, [](const Field& job) { return amountOr0(job, "priority") == 0; });
        const double reward = count == std::ssize(jobs_) ? 1 : 1 / std::pow(10, std::to_string(count).size());
        if (count > 0) {
            notices_.push_back(
                fmt::format("A job of priority 0 is still worth serving, so its reward is {}: {} in all.",
                            reward, count));
        }
        return reward;
    }

    Sheet stopTable(std::size_t depots) {
        const bool mapped = std::ranges::all_of(
            places_, [](const VroomPlace& place) { return place.position || !place.index; });
        Sheet stops = tableWith({mapped ? "lon" : "", mapped ? "lat" : "", "id", "name", "reward",
                                 "service (min)", "open", "close", "skills"},
                                "demand");
        const double smallReward = rewardWithoutPriority();
        bool hasSetup = false;
        for (std::size_t stop = 0; stop < places_.size(); ++stop) {
            SheetRow& row = stops.rows.emplace_back(0);
            const Point at = places_[stop].position.value_or(places_[depots].position.value_or(Point()));
            row.addNumber(at.x);
            row.addNumber(at.y);
            if (stop < depots) {
                row.addText(depotId(stop));
                row.addText("");
                row.addNumber(0);
                continue;
            }
            const Field& job = jobs_[stop - depots];
            const double priority = amountOr0(job, "priority");
            const double setup = amountOr0(job, "setup");
            hasSetup = hasSetup || setup > 0;
            row.addText(vroomId(job["id"]));
            row.addText(job.find("description") ? job["description"].text() : "");
            row.addNumber(priority > 0 ? priority : smallReward);
            row.addNumber((setup + amountOr0(job, "service")) / 60);
            addWindow(row, windowOf(job), setup);
            row.addText(skillList(job));
            addLoads(row, loadOf(job));
        }
        if (hasSetup) {
            notices_.emplace_back(
                "A job's setup was added to its service, and its window moved that much earlier. Unlike in "
                "VROOM, it is also spent after another job at the same place.");
        }
        return stops;
    }

    const Text& text_;
    const ImportOptions& options_;
    Notices& notices_;
    std::vector<Field> jobs_;
    std::vector<Field> vehicles_;
    VroomPlaces map_;
    /// Of the depots, and then of the jobs.
    std::vector<VroomPlace> places_;
    std::size_t dimensions_ = 0;
    bool unixTimes_ = false;
};

}  // namespace

DayTables readVroomProblem(Text& text, const ImportOptions& options, Notices& notices) {
    const auto document = parseJson(text.whole(), text.name());
    const Field root(document, text.name());
    checkVroomFeatures(root, text, notices);
    return VroomProblem(root, text, options, notices).read();
}

}  // namespace leeway::io
