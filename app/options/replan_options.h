#pragma once

#include <leeway/files.h>

#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace leeway::app {

/// The options that replan a day that is under way.
class ReplanOptions {
public:
    /// This object must stay in place until `command` has parsed.
    void addTo(CLI::App& command,
               const std::string& planHelp = "The plan that the vehicles follow; a project's own if omitted");

    /// Gives the project, which was opened from `file`, its progress. Throws InputError.
    void apply(OpenedProject& opened, const std::filesystem::path& file) const;

    /// Whether the options say how far the day has got.
    [[nodiscard]] bool givesProgress() const { return progress_ || now_; }
    [[nodiscard]] const std::optional<std::string>& plan() const { return plan_; }
    /// The given files, and those that the options name.
    [[nodiscard]] std::vector<std::string> inputsWith(std::vector<std::string> files) const;

private:
    [[nodiscard]] std::vector<NamedRoute> followedPlan(OpenedProject& opened,
                                                       const std::filesystem::path& file) const;

    std::optional<std::string> progress_, now_, plan_;
    std::optional<double> changeCost_;
    bool keepVehicles_ = false;
};

}  // namespace leeway::app
