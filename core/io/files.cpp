#include <leeway/files.h>
#include <leeway/internal/importing.h>
#include <leeway/internal/writers.h>

#include "core/io/load_source.h"
#include "core/io/project_file.h"
#include "core/io/readers/layout.h"
#include "core/io/readers/readers.h"
#include "core/io/readers/roles.h"
#include "core/io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway {
namespace io {
namespace {

int stopWithId(const Instance& instance, const std::string& id, std::string_view purpose,
               const std::string& file) {
    const auto stop = std::ranges::find(instance.stops, id, &Stop::id);
    if (stop == instance.stops.end()) {
        throw InputError(file, 0,
                         fmt::format("no stop has the id {}, given as the {}", inQuotes(id), purpose));
    }
    return static_cast<int>(stop - instance.stops.begin());
}

void overrideDepots(Instance& instance, const ImportOptions& options, const std::string& file) {
    if (options.start) {
        const bool roundTrip = instance.end == instance.start;
        instance.start = stopWithId(instance, *options.start, "start", file);
        instance.end = roundTrip ? instance.start : instance.end;
    }
    if (options.end) {
        instance.end = lowered(*options.end) == "none"
                           ? std::nullopt
                           : std::optional(stopWithId(instance, *options.end, "end", file));
    }
}

/// The start and the end pay nothing, take no time, and are always visited.
void clearDepots(Instance& instance, bool mentionRewards, Notices& notices) {
    for (const int depot : {instance.start, instance.end.value_or(instance.start)}) {
        Stop& stop = instance.stops[depot];
        const bool reward = mentionRewards && stop.reward > 0;
        if (reward || stop.service > 0) {
            notices.push_back(fmt::format("{} is the {}, so its {} not count.", inQuotes(stop.id),
                                          depot == instance.start ? "start" : "end",
                                          !reward            ? "service time does"
                                          : stop.service > 0 ? "reward and service time do"
                                                             : "reward does"));
        }
        stop.reward = stop.service = 0;
        stop.required = stop.excluded = false;
    }
}

void overrideTravelTimes(Instance& instance, const ImportOptions& options, const SideTables& sides,
                         Notices& notices) {
    if (options.matrix || sides.matrix) {
        const Source source =
            options.matrix ? loadSource(*options.matrix, TableKind::Matrix, options, notices) : *sides.matrix;
        instance.matrix =
            std::make_shared<const std::vector<double>>(readMatrix(source, instance.stops, notices));
        instance.metric = Metric::Matrix;
        if (instance.coordinates == Coordinates::LaidOut) {
            const auto points = layOut(*instance.matrix, static_cast<int>(instance.stops.size()));
            for (std::size_t stop = 0; stop < points.size(); ++stop) {
                instance.stops[stop].position = points[stop];
            }
            notices.emplace_back(
                "The stops have no coordinates, so the map is laid out from the travel times.");
        }
    } else if (options.speed && instance.coordinates == Coordinates::LatLon) {
        instance.metric = Metric::GreatCircle;
        instance.speed = *options.speed;
        instance.matrix.reset();
    }
    if (options.speed && instance.metric != Metric::GreatCircle) {
        notices.push_back(
            fmt::format("The speed is not used, since travel times come from {}.",
                        instance.metric == Metric::Matrix ? "the matrix" : "the x and y distances"));
    }
}

void requireTableOptions(const Instance& instance, const ImportOptions& options, bool hasMatrix,
                         const std::string& file) {
    const Missing missing{
        .vehicles = !options.vehicles,
        .deadline = !options.deadline,
        .speed = instance.coordinates == Coordinates::LatLon && !options.speed && !hasMatrix,
        .matrix = instance.coordinates == Coordinates::LaidOut && !hasMatrix};
    if (missing.vehicles || missing.deadline || missing.speed || missing.matrix) {
        throw MissingOptions(file, missing);
    }
}

/// Also a project with something pasted above it, so that the message is about that.
bool looksLikeProject(const Text& text) {
    if (text.firstCharacter() == '{') {
        return true;
    }
    LineReader lines(text);
    while (lines.number() < 5 && lines.next()) {
        if (trim(lines.line()) == "{") {
            return true;
        }
    }
    return false;
}

/// Takes the source by value, so that its memory is free before a matrix is loaded. True if rewards were
/// given.
bool readContent(Source source, const ImportOptions& options, bool hasMatrix, OpenedProject& opened) {
    Instance& instance = opened.project.instance;
    bool hasRewards = true;
    opened.format = formatOf(source);
    if (opened.format == FileFormat::Project) {
        opened.project = projectFromText(source.text()->whole(), source.name());
    } else if (opened.format == FileFormat::StopTable) {
        if (options.columns.empty() && looksLikeHistory(source)) {
            source.refuse(0, "this is a history of delays, not a table of stops");
        }
        StopTable table = readStopTable(source, options, hasMatrix, opened.notices);
        requireTableOptions(table.instance, options, hasMatrix, source.name());
        instance = std::move(table.instance);
        hasRewards = table.hasRewards;
    } else {
        instance =
            opened.format == FileFormat::Oplib ? readOplib(*source.text()) : readPointList(*source.text());
    }
    if (opened.format != FileFormat::Project) {
        instance.name = toUtf8(pathFrom(source.name()).stem());
    }
    source.addNotices(opened.notices);
    return hasRewards;
}

}  // namespace

FileFormat formatOf(const Source& source) {
    if (!source.text()) {
        return FileFormat::StopTable;
    }
    const Text& text = *source.text();
    if (looksLikeProject(text)) {
        return FileFormat::Project;
    }
    if (looksLikeOplib(text)) {
        return FileFormat::Oplib;
    }
    const auto pointList = pointListFormat(text);
    return pointList && findTableShape(source, stopRoles(), {}).score < 2 ? *pointList
                                                                          : FileFormat::StopTable;
}

OpenedProject readProject(Source source, const ImportOptions& options, const SideTables& sides) {
    const std::string file = source.name();
    OpenedProject opened;
    const bool hasRewards = readContent(std::move(source), options, options.matrix || sides.matrix, opened);
    Instance& instance = opened.project.instance;
    const Instance asRead = opened.project.plans.empty() ? Instance() : instance;

    instance.vehicles = options.vehicles.value_or(instance.vehicles);
    instance.deadline = options.deadline.value_or(instance.deadline);
    overrideDepots(instance, options, file);
    if (opened.format == FileFormat::Project ? options.start || options.end
                                             : opened.format != FileFormat::Oplib) {
        clearDepots(instance,
                    hasRewards && (opened.format == FileFormat::StopTable || options.start || options.end),
                    opened.notices);
    }
    overrideTravelTimes(instance, options, sides, opened.notices);
    if (instance != asRead) {
        opened.project.plans.clear();
    }
    try {
        validate(instance);
    } catch (const InputError& error) {
        throw InputError(file, 0, error.cause());
    }
    return opened;
}

}  // namespace io

OpenedProject openProject(const std::filesystem::path& file, const ImportOptions& options) {
    io::Notices notices;
    OpenedProject opened =
        io::readProject(io::loadSource(file, io::TableKind::Stops, options, notices), options);
    opened.notices.insert(opened.notices.begin(), notices.begin(), notices.end());
    return opened;
}

void saveProject(const std::filesystem::path& file, const Project& project) {
    io::writeAtomically(file, io::projectToText(project));
}

OpenedHistory openHistory(const std::filesystem::path& file, const ColumnNames& columns,
                          const ImportOptions& options) {
    OpenedHistory opened;
    const io::Source source = io::loadSource(file, io::TableKind::History, options, opened.notices);
    opened.history = io::readHistory(source, columns, opened.notices);
    return opened;
}

}  // namespace leeway
