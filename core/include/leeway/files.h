#pragma once

#include <leeway/error.h>
#include <leeway/history.h>
#include <leeway/instance.h>
#include <leeway/plan.h>
#include <leeway/settings.h>

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Readers go by a file's content, not its ending, and throw InputError with the file, line and cause.
namespace leeway {

/// Everything a user works on; what a .leeway file holds.
struct Project {
    Instance instance;
    Settings settings;
    std::optional<History> history;
    /// Best first.
    std::vector<Plan> plans;

    bool operator==(const Project&) const = default;
};

/// Headers by role, such as {"reward", "poiPopularity"}. A blank header leaves the role without a column.
using ColumnNames = std::map<std::string, std::string>;

/// Supplies what a file lacks, or overrides what it says.
struct ImportOptions {
    std::optional<int> vehicles;
    std::optional<double> deadline;
    /// In km/h.
    std::optional<double> speed;
    /// Stop ids. An end of "none" makes the routes open.
    std::optional<std::string> start;
    std::optional<std::string> end;
    std::optional<std::filesystem::path> matrix;
    ColumnNames columns;
};

enum class FileFormat { Chao, Tsiligirides, Oplib, StopTable, Project };

struct OpenedProject {
    Project project;
    FileFormat format = FileFormat::Chao;
    /// What was assumed or left out.
    std::vector<std::string> notices;
};

/// Reads a benchmark instance, a table of stops or a .leeway project.
OpenedProject openProject(const std::filesystem::path& file, const ImportOptions& options = {});

/// Writes a .leeway file. If it fails, an existing file is left whole.
void saveProject(const std::filesystem::path& file, const Project& project);

struct OpenedHistory {
    History history;
    std::vector<std::string> notices;
};

OpenedHistory openHistory(const std::filesystem::path& file, const ColumnNames& columns = {});

}  // namespace leeway
