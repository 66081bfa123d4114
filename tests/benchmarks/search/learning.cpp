#include "tests/benchmarks/search/harness.h"
#include "tests/support/instances.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leeway::bench {

void benchLearning(const Options& options) {
    constexpr int instances = 20;
    constexpr int seeds = 5;
    const auto correlated = [](int zones) { return DelayModel{.correlation = 0.6, .zones = zones}; };
    const std::vector<std::pair<std::string, DelayModel>> models{
        {"Default delays", {}},
        {"Lognormal, σ = 1.4", test::delays(Family::Lognormal, -3.5, 1.4, DelayMode::Proportional)},
        {"ρ = 0.6, one zone", correlated(1)},
        {"ρ = 0.6, nine zones", correlated(3)}};
    fmt::print("| Delays | Gain from learning | 95% interval | Wins | Losses |\n|---|---|---|---|---|\n");
    for (const auto& [name, model] : models) {
        std::vector<double> gains;
        for (int run = 0; run < instances * seeds; ++run) {
            const int number = run / seeds;
            const Instance instance =
                test::randomInstance(100 + number, 40 + 3 * number, 2 + number % 3, 110, number % 2 * 8);
            const auto reward = [&, &delays = model](bool learning) {
                const Settings settings{.p = 0.05,
                                        .delay = delays,
                                        .learning = learning,
                                        .eliteSize = 1,
                                        .seconds = options.seconds.value_or(0.5),
                                        .seed = 1U + run % seeds,
                                        .threads = options.threads};
                return solveAndCheck(instance, settings).plan.expectedReward;
            };
            const double without = reward(false);
            gains.push_back(-gap(reward(true), without));
        }
        const double gain = mean(gains);
        double squares = 0;
        for (const double one : gains) {
            squares += (one - gain) * (one - gain);
        }
        const double margin = 1.96 * std::sqrt(squares / (instances * seeds - 1) / (instances * seeds));
        fmt::print("| {} | {:+.2f}% | {:+.2f}% to {:+.2f}% | {} | {} |\n", name, gain, gain - margin,
                   gain + margin, std::ranges::count_if(gains, [](double one) { return one > 0.01; }),
                   std::ranges::count_if(gains, [](double one) { return one < -0.01; }));
    }
}

}  // namespace leeway::bench
