#include <leeway/internal/importing.h>
#include <leeway/internal/text.h>
#include <leeway/study.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/plan_report.h"
#include "app/options/solve_options.h"

namespace leeway::cli {
namespace {

class EvaluateCommand : public Command {
public:
    explicit EvaluateCommand(CLI::App& command) {
        addFileArgument(command, file_);
        app::OptionGroup(command, "Options")
            .text("--plan", "PLAN.json", plan_, "The routes; a project's own best plan if omitted");
        options_.addTo(command);
        addPlanOutputTo(command, output_);
        report_.addTo(command);
    }

    Exit run() override {
        const std::string planFile = plan_.value_or(file_);
        output_.check(options_.inputsWith({file_, planFile}));
        const OpenedProject opened = options_.open(io::pathFrom(file_), ProgressBar().callback());
        const Project& project = opened.project;
        if (!plan_ && opened.format != FileFormat::Project) {
            throw InputError("--plan is required, unless FILE is a project that holds a plan");
        }
        checkPlanOutput(output_, project.instance);
        printNotices(opened.notices);

        const auto routes = io::openRoutes(io::pathFrom(planFile), project.instance);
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
        deliverPlan(output_, project, solution, report_, options_.lateBy());
        return Exit::Done;
    }

private:
    std::string file_;
    std::optional<std::string> plan_;
    app::SolveOptions options_;
    ReportOptions report_;
    Output output_;
};

}  // namespace

std::unique_ptr<Command> evaluateCommand(CLI::App& command) {
    return std::make_unique<EvaluateCommand>(command);
}

}  // namespace leeway::cli
