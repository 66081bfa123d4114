#include <leeway/error.h>
#include <leeway/study.h>

#include <leeway/internal/plan_order.h>

namespace leeway {

Comparison compare(const Instance& instance, const Settings& settings, const Control<Comparison>& control) {
    const auto solvePart = [&](const Settings& own, double progressBefore,
                               std::vector<std::vector<Path>> warmStarts) {
        Control<Solution> inner{.stop = control.stop, .warmStarts = std::move(warmStarts)};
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
    comparison.deterministic =
        evaluate(instance, settings, solvePart(certain, 0, control.warmStarts).paths());
    comparison.stochastic = solvePart(settings, 0.5, {comparison.deterministic.paths()});
    const Plan& unaware = comparison.deterministic;
    if (model::meets(unaware, settings.p) && unaware.gamma >= settings.gamma.value_or(0) &&
        model::isBetter(unaware, comparison.stochastic)) {
        comparison.stochastic = unaware;
    }
    if (control.onResult) {
        control.onResult(comparison);
    }
    return comparison;
}

}  // namespace leeway
