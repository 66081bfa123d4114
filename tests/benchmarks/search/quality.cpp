#include <leeway/internal/laws.h>

#include "tests/benchmarks/search/harness.h"
#include "tests/support/instances.h"

#include <fmt/format.h>

#include <algorithm>

namespace leeway::bench {
namespace {

void benchSet(const Options& options, const std::string& set) {
    const std::map<std::string, double> usualSeconds{{"dang", 5}, {"oplib", 30}};
    const double seconds = options.seconds.value_or(usualSeconds.contains(set) ? usualSeconds.at(set) : 1);
    const std::vector<Row> rows = hardRows(options, set);
    for (int seed = 1; seed <= options.seeds; ++seed) {
        std::vector<std::pair<double, std::string>> gaps;
        for (const Row& row : rows) {
            const Instance instance = loadInstance(options, row.at("instance"));
            Settings settings = timed(options, seconds, seed);
            settings.delay = test::noDelays();
            const Plan plan = solveAndCheck(instance, settings).plan;
            gaps.emplace_back(gap(plan.reward, numberIn(row, "reward")), row.at("instance"));
            keepPlan(options, row.at("instance"), instance, settings, plan, numberIn(row, "reward"));
        }
        printGapRow(fmt::format("{} {}", rows.size(), set), seconds, seed, gaps);
    }
}

struct ConvergenceCase {
    std::string name;
    Instance instance;
    DelayModel delay;
    double p = 0.1;
};

void printConvergence(const Options& options, const std::string& title,
                      const std::vector<ConvergenceCase>& cases) {
    constexpr double longerBy = 30;
    std::vector<double> gaps;
    std::pair<double, std::string> worst{-100, ""};
    for (const ConvergenceCase& one : cases) {
        const auto reward = [&](int seed, double factor) {
            Settings settings = timed(options, 2, seed);
            *settings.seconds *= factor;
            settings.delay = one.delay;
            settings.p = one.p;
            return solveAndCheck(one.instance, settings).plan.expectedReward;
        };
        const double reference = reward(0, longerBy);
        for (int seed = 1; seed <= options.seeds; ++seed) {
            gaps.push_back(gap(reward(seed, 1), reference));
            worst = std::max(worst, {gaps.back(), one.name});
        }
    }
    const double seconds = options.seconds.value_or(2);
    fmt::print("| {} {} | {} against {} | {:.3f}% | {:.2f}% ({}) |\n", cases.size(), title, seconds,
               seconds * longerBy, mean(gaps), worst.first, worst.second);
}

}  // namespace

void benchBestKnown(const Options& options) {
    std::vector<std::string> sets = options.sets;
    for (const Row& row : options.sets.empty() ? readRows(options.bestKnown) : std::vector<Row>()) {
        if (std::ranges::find(sets, row.at("set")) == sets.end()) {
            sets.push_back(row.at("set"));
        }
    }
    printGapHeader();
    for (const std::string& set : sets) {
        if (hardRows(options, set).empty()) {
            throw std::runtime_error("the table has no rows in the set " + set);
        }
        benchSet(options, set);
    }
}

void benchUnderDelays(const Options& options) {
    fmt::print("| Seed | Values | Mean share | Lowest share | Beaten |\n|---|---|---|---|---|\n");
    for (int seed = 1; seed <= options.seeds; ++seed) {
        std::vector<double> shares;
        std::pair<double, std::string> lowest{1e9, ""};
        int beaten = 0;
        for (const Row& row : readRows(options.bestUnderDelays)) {
            const double known = numberIn(row, "expected_reward");
            if (known == 0) {
                continue;
            }
            Settings settings = timed(options, 1, seed);
            settings.p = numberIn(row, "p");
            settings.epsilon = numberIn(row, "epsilon");
            settings.delay = {
                .law = io::parseLaw(row.at("delay")),
                .mode = row.at("mode") == "per-leg" ? DelayMode::PerLeg : DelayMode::Proportional};
            const Instance instance = loadInstance(options, row.at("instance"));
            const Plan plan = solveAndCheck(instance, settings).plan;
            shares.push_back(100 * plan.expectedReward / known);
            lowest = std::min(lowest, {shares.back(), row.at("instance") + ", " + row.at("setting")});
            beaten += plan.expectedReward > known + 0.01 ? 1 : 0;
            keepPlan(options, row.at("instance") + "_" + row.at("setting"), instance, settings, plan, known);
        }
        fmt::print("| {} | {} | {:.3f}% | {:.2f}% ({}) | {} |\n", seed, shares.size(), mean(shares),
                   lowest.first, lowest.second, beaten);
    }
}

void benchConvergence(const Options& options) {
    fmt::print("| Instances | Seconds | Mean gap | Worst gap |\n|---|---|---|---|\n");
    const std::vector<Row> rows = hardRows(options, options.sets.empty() ? "dang" : options.sets.front());
    std::vector<ConvergenceCase> usual;
    for (std::size_t i = 0; i < rows.size(); i += 4) {
        usual.push_back({rows[i].at("instance"), loadInstance(options, rows[i].at("instance"))});
    }
    printConvergence(options, "under the default delays", usual);
    printConvergence(options, "clustered, under other laws",
                     {{"lognormal, p = 0.01", test::randomInstance(1, 200, 3, 160, 8),
                       test::delays(Family::Lognormal, -3, 1, DelayMode::Proportional), 0.01},
                      {"gamma, p = 0.05", test::randomInstance(2, 300, 4, 140, 12),
                       test::delays(Family::Gamma, 0.3, 1, DelayMode::PerLeg), 0.05},
                      {"Weibull, p = 0.4", test::randomInstance(3, 400, 2, 250, 20),
                       test::delays(Family::Weibull, 0.8, 0.15, DelayMode::Proportional), 0.4}});
}

}  // namespace leeway::bench
