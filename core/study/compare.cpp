#include <leeway/error.h>
#include <leeway/study.h>

#include <leeway/internal/plan_order.h>

namespace leeway {

Comparison compare(const Instance& instance, const Settings& settings, const Control<Comparison>& control) {
    const auto solvePart = [&](const Settings& own, double progressBefore, Control<Solution> inner) {
        inner.stop = control.stop;
        if (control.onProgress) {
            inner.onProgress = [&](double share) { control.onProgress(progressBefore + share / 2); };
        }
        const Solution solution = solve(instance, own, inner);
        if (solution.unmet && !control.stop.stop_requested()) {
            throw InputError(solution.explanation);
        }
        return solution.plan;
    };
    Settings certain = settings;
    certain.delay = {.law = std::nullopt};
    certain.gamma.reset();

    Comparison comparison;
    const Plan first =
        solvePart(certain, 0, {.warmStarts = control.warmStarts, .warmPlans = control.warmPlans});
    const Plan& unaware = comparison.deterministic = evaluateRoutes(instance, settings, first.routes);
    comparison.stochastic = solvePart(settings, 0.5, {.warmPlans = {unaware}});
    if (violations(instance, settings, unaware).empty() && model::isBetter(unaware, comparison.stochastic)) {
        comparison.stochastic = unaware;
    }
    if (control.onResult) {
        control.onResult(comparison);
    }
    return comparison;
}

}  // namespace leeway
