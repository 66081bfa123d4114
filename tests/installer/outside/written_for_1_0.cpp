// Written against the headers of Leeway 1.0.0, whose results it expects. It must compile and pass unchanged.
// Structs are filled by position, so that a field put anywhere but at the end shows.
#include <leeway/files.h>
#include <leeway/history.h>
#include <leeway/study.h>

#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>

namespace {

using namespace leeway;

int faults = 0;

void expect(const char* what, double found, double released) {
    if (!(std::abs(found - released) <= 1e-6 * (1 + std::abs(released)))) {
        std::cerr << std::setprecision(9) << what << " is " << found << ", not " << released << '\n';
        ++faults;
    }
}

void expectThat(const char* what, bool holds) {
    expect(what, holds ? 1 : 0, 1);
}

Instance sixStops() {
    Instance instance;
    instance.stops = {{"a", "Mill", {4, 3}, 10, 1, false, false, ""},
                      {"home", "", {0, 0}},
                      {"b", "", {8, 0}, 20, 2},
                      {"c", "", {3, -4}, 15},
                      {"d", "", {9, -5}, 25, 1},
                      {"e", "", {40, 40}, 99},
                      {"yard", "", {12, 0}},
                      {"f", "", {6, 8}, 30, 0.5}};
    instance.start = 1;
    instance.end = 6;
    instance.vehicles = 2;
    instance.deadline = 23;
    return instance;
}

Settings gammaDelays() {
    return {0.2,
            1,
            std::nullopt,
            {DelayLaw{Family::Gamma, 2, 0.4, 0.1}, DelayMode::PerLeg, {}, 0, 1},
            Method::Search,
            {100, 1000, 0.5, 0.2},
            std::nullopt,
            3,
            std::nullopt,
            400,
            7,
            1};
}

void checkSolving() {
    const Instance instance = sixStops();
    int results = 0;
    const Control<Solution> control{{}, [&](const Solution&) { ++results; }, [](double) {}, {{{1, 0, 6}}}};
    const Solution solution = solve(instance, gammaDelays(), control);
    expect("the best reward", solution.plan.reward, 70);
    expect("the best expected reward", solution.plan.expectedReward, 69.9177438);
    expect("the best late probability", solution.plan.lateProbability, 0.00214276308);
    expectThat("a result was passed on", results > 0 && solution.elite.front() == solution.plan);
    for (const auto& [stop, reason] : solution.skipped) {
        expectThat("only e is out of reach", (stop == 5) == (reason == SkipReason::OutOfReach));
    }
    const Sweep tradeOff = sweep(instance, gammaDelays(), Axis::Epsilon, {0, 6});
    expect("the sweep's end", tradeOff.points.back().plan.value_or(Plan()).expectedReward, 99.002625);
    const auto [deterministic, stochastic] = compare(instance, gammaDelays());
    expect("the reward without delays", deterministic.reward, 100);
    expect("the reward under delays", stochastic.expectedReward, solution.plan.expectedReward);
    expectThat("an exploration sweeps", !explore(instance, gammaDelays()).p.points.empty());

    Instance demanding = instance;
    demanding.stops[5].required = true;
    const UnmetStops unmet = solve(demanding, gammaDelays()).unmet.value_or(UnmetStops());
    expectThat("e cannot be met", unmet.certain && unmet.stops == std::vector{5});
}

void checkEvaluating() {
    Instance instance = sixStops();
    const Plan plan = evaluate(instance, gammaDelays(), {{1, 0, 7, 6}, {1, 3, 4, 2, 6}});
    expect("the expected reward", plan.expectedReward, 22.2098722);
    expect("the margin", plan.gamma, 0.818217956);
    expect("a duration", plan.routes.at(0).duration, 21.8851648);
    expect("a route's chance", plan.routes.at(1).onTimeProbability, 0.0157861325);
    expect("the chance of 3 late", lateByProbability(instance, gammaDelays(), plan, 3), 0.500987335);
    expectThat("one stop is skipped", skippedStops(instance, gammaDelays(), plan).size() == 1);
    instance.end.reset();
    expect("an open route", evaluate(instance, gammaDelays(), {{1, 3, 4}}).routes.at(0).duration, 12.0827625);
}

void checkFitting() {
    const History history{"trips",
                          {{0.5, 0.5}, {1, 1}, {1.5, 2.5}, {2, 2}, {3, 3}, {4.5, INFINITY}, {0.8, 0.8}}};
    const DelayLaw law =
        delayModelFrom(history, fitHistory(history), Family::Weibull).law.value_or(DelayLaw());
    expect("the fitted shape", law.first, 1.33775695);
    expect("the fitted tail", survival(law, 4), 0.132719966);
    expect("the fitted median", quantile(law, 0.5), 1.79843914);
}

void checkFiles(const std::filesystem::path& folder) {
    std::ofstream(folder / "stops.csv") << "id,x,y,worth\ns,0,0,0\na,3,4,5\n";
    const ImportOptions options{2, 12.5, std::nullopt, "s", "none", std::nullopt, {{"reward", "worth"}}};
    Project project = openProject(folder / "stops.csv", options).project;
    const Instance& read = project.instance;
    expectThat("the fleet is read",
               read.start == 0 && !read.end && read.vehicles == 2 && read.deadline == 12.5);
    // What a program changes after reading counts.
    project.instance.deadline = 4;
    expect("the reward in less time", solve(project.instance, gammaDelays()).plan.reward, 0);

    project = {
        sixStops(), gammaDelays(), std::nullopt, {Plan{{Route{{1, 0, 6}, 10, 14.5, 1}}, 10, 10, 0, 9.5}}};
    saveProject(folder / "saved.leeway", project);
    const OpenedProject opened = openProject(folder / "saved.leeway");
    expectThat("a project comes back", opened.format == FileFormat::Project && opened.project == project);
    try {
        openHistory(folder / "absent.csv");
        expectThat("a missing file is refused", false);
    } catch (const InputError& error) {
        expectThat("the error names the file", error.file().ends_with("absent.csv") && error.line() == 0);
    }
}

}  // namespace

int main(int argc, char** argv) {
    checkSolving();
    checkEvaluating();
    checkFitting();
    checkFiles(argc > 1 ? argv[1] : ".");
    return faults == 0 ? 0 : 1;
}
