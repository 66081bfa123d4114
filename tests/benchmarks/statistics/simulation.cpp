// The Monte Carlo kernel on each instruction set beside its scalar form, and the work that is built on it.

#include "core/delay/simulation.h"
#include <leeway/internal/plans.h>
#include "core/delay/simulation_kernel.h"
#include "core/model/budget.h"
#include "tests/support/instances.h"

#include <fmt/core.h>
#include <hwy/targets.h>

#include <algorithm>
#include <numeric>

namespace leeway {
namespace {

/// The quickest of five runs.
double secondsOf(const std::function<void()>& work) {
    double best = 1e9;
    for (int run = 0; run < 5; ++run) {
        const model::Budget clock(std::nullopt, std::nullopt);
        work();
        best = std::min(best, clock.elapsed());
    }
    return best;
}

template <class Scores, class Delays>
double nanosecondsPerDraw(Scores normalScores, Delays addDelays) {
    constexpr int days = 1024;
    constexpr int legs = 10'000;
    const delay::LawTable law({});
    model::Random random(1);
    std::vector<std::uint32_t> bits(days + legs);
    std::ranges::generate(bits, [&] { return static_cast<std::uint32_t>(random.engine()()); });
    std::vector<float> shared(days);
    std::vector<float> own(days);
    std::vector<double> totals(days);
    normalScores(bits, shared);
    const double seconds = secondsOf([&] {
        for (int leg = 0; leg < legs; ++leg) {
            normalScores(std::span(bits).subspan(leg, days), own);
            addDelays({law.evenValues(), 0.6F, 0.8F, 2}, shared, own, totals);
        }
    });
    return seconds * 1e9 / days / legs;
}

void compareKernels() {
    namespace kernel = delay::kernel;
    const double scalar = nanosecondsPerDraw(kernel::scalar::normalScores, kernel::scalar::addDelays);
    fmt::print("| Kernel | ns a draw | Speed-up |\n|---|---|---|\n| plain loops | {:.2f} | 1.0 |\n", scalar);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const double time = nanosecondsPerDraw(kernel::normalScores, kernel::addDelays);
        fmt::print("| {} | {:.2f} | {:.1f} |\n", hwy::TargetName(target), time, scalar / time);
    }
    hwy::SetSupportedTargetsForTest(0);
}

void timePlan(int legs) {
    const Instance instance = test::randomInstance(1, legs - 1, 1, 0);
    const Settings settings{.delay = {.correlation = 0.6, .zones = 3}};
    Plan plan{.routes = {{.stops = Path(legs + 1)}}};
    std::iota(plan.routes[0].stops.begin(), plan.routes[0].stops.end(), 0);
    const delay::RouteDelays delays(instance, settings.delay);
    model::Random random(1);
    const int days = 20'000'000 / legs;
    fmt::print("| {} | {:.0f} | {:.0f} | {:.0f} | {:.0f} |\n", legs,
               1e3 * secondsOf([&] { delay::countLateDays(delays, plan.routes, 57 * legs, days, random); }),
               1e3 * secondsOf([&] { leeway::arrivals(instance, settings, plan); }),
               1e3 * secondsOf([&] { study::finish(instance, settings, plan); }),
               1e3 * secondsOf([&] { study::fitLateness(instance, settings, plan); }));
}

}  // namespace
}  // namespace leeway

int main() {
    leeway::compareKernels();
    fmt::print(
        "\nMilliseconds, in nine correlated zones:\n\n"
        "| Legs | 20 million draws | Arrivals | Survival curve | Lateness fit |\n|---|---|---|---|---|\n");
    leeway::timePlan(100);
    leeway::timePlan(10'000);
}
