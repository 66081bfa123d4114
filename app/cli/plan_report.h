#pragma once

#include <leeway/files.h>
#include <leeway/internal/plans.h>
#include <leeway/internal/wording.h>

#include "app/cli/output.h"

#include <optional>
#include <string>
#include <vector>

namespace leeway::cli {

/// What `solve` and `evaluate` add to a plan's figures.
struct ReportOptions {
    bool brief = false;
    bool fitLateness = false;

    void addTo(CLI::App& command);
};

/// A solution with everything that is shown of it.
struct PlanReport {
    struct LateBy {
        double by = 0;
        double probability = 0;
        /// By the best law fitted to the simulated lateness.
        std::optional<double> fitted;
    };

    const Project& project;
    const Solution& solution;
    /// The solution's plan, or the nearest one if required stops are unmet.
    const Plan& plan;
    io::DayFeatures day;
    /// Both empty in a brief report. `finishes` has one for each elite plan.
    Arrivals arrivals;
    std::vector<study::Finish> finishes;
    std::vector<LateBy> lateBy;
    std::optional<study::LatenessFit> lateness;
    /// In the rest of a day.
    std::optional<Plan> carryingOn;

    /// What the best lateness fit gives for the chance of ending more than `by` after the shifts, if they end
    /// together, and for a quantile of the finish.
    [[nodiscard]] std::optional<double> fittedLateBy(double by) const;
    [[nodiscard]] double fittedFinish(double probability) const;
};

/// The route of each vehicle, as a table or on one line.
std::vector<std::string> routeTexts(const PlanReport& report);
std::string reportText(const PlanReport& report);
std::string reportJson(const PlanReport& report);

/// Declares --json and --output for a command whose result is a plan.
void addPlanOutputTo(CLI::App& command, Output& output);
/// Refuses GeoJSON, before any long work, for stops that are not on the globe.
void checkPlanOutput(const Output& output, const Instance& instance);

/// Prints the solution and writes the files. `project` is what is left to plan of `opened`.
void deliverPlan(const Output& output, const Project& opened, const Project& project,
                 const Solution& solution, ReportOptions options, const std::vector<double>& lateBy);

/// "id (name)", or the id alone.
std::string stopLabel(const Stop& stop);
/// The law and how it applies, in a few words.
std::string describeDelays(const DelayModel& delay);

}  // namespace leeway::cli
