#include <leeway/internal/importing.h>
#include <leeway/internal/replanning.h>
#include <leeway/internal/text.h>
#include <leeway/study.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/plan_report.h"
#include "app/options/replan_options.h"
#include "app/options/solve_options.h"

namespace leeway::cli {
namespace {

class EvaluateCommand : public Command {
public:
    explicit EvaluateCommand(CLI::App& command) {
        addFileArgument(command, file_);
        options_.addTo(command);
        replanning_.addTo(command, "The routes; a project's own best plan if omitted");
        addPlanOutputTo(command, output_);
        report_.addTo(command);
    }

    Exit run() override {
        output_.check(options_.inputsWith(replanning_.inputsWith({file_})));
        OpenedProject opened = options_.open(io::pathFrom(file_), ProgressBar().callback());
        if (!replanning_.plan() && opened.format != FileFormat::Project) {
            throw InputError("--plan is required, unless FILE is a project that holds a plan");
        }
        if (replanning_.givesProgress() || opened.project.progress) {
            replanning_.apply(opened, io::pathFrom(file_));
        }
        const Project project = study::leftToPlan(opened.project);
        checkPlanOutput(output_, project.instance);
        printNotices(opened.notices);
        printNotices(study::progressNotices(project.instance));

        const std::string planFile = replanning_.plan().value_or(file_);
        const std::vector<Route> routes =
            project.progress ? routesLeft(project) : io::openRoutes(io::pathFrom(planFile), project.instance);
        Solution solution;
        try {
            solution.plan = evaluateRoutes(project.instance, project.settings, routes);
        } catch (const InputError& error) {
            throw InputError(planFile, 0, error.cause());
        }
        solution.elite = {solution.plan};
        solution.skipped = skippedStops(project.instance, project.settings, solution.plan);
        for (const Violation& violation : violations(project.instance, project.settings, solution.plan)) {
            printNotices({violation.message});
        }
        deliverPlan(output_, opened.project, project, solution, report_, options_.lateBy());
        return Exit::Done;
    }

private:
    /// Of the plan that was named, or else of the project's latest.
    [[nodiscard]] std::vector<Route> routesLeft(const Project& rest) const {
        return (replanning_.plan() || rest.plans.empty() ? model::plannedRest(rest.instance)
                                                         : rest.plans.front())
            .routes;
    }

    std::string file_;
    app::SolveOptions options_;
    app::ReplanOptions replanning_;
    ReportOptions report_;
    Output output_;
};

}  // namespace

std::unique_ptr<Command> evaluateCommand(CLI::App& command) {
    return std::make_unique<EvaluateCommand>(command);
}

}  // namespace leeway::cli
