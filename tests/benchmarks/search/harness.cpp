#include "tests/benchmarks/search/harness.h"

#include <leeway/files.h>

#include "core/io/text/numbers.h"
#include "core/io/text/records.h"
#include "core/model/budget.h"

#include <cmath>
#include <numeric>
#include <stdexcept>

namespace leeway::bench {

std::vector<Row> readRows(const std::filesystem::path& file) {
    const io::Text text = io::Text::load(file);
    io::RecordReader reader(text, ',');
    reader.next();
    const std::vector<std::string> headers(reader.cells().begin(), reader.cells().end());
    std::vector<Row> rows;
    while (reader.next()) {
        Row& row = rows.emplace_back();
        for (std::size_t i = 0; i < std::min(headers.size(), reader.cells().size()); ++i) {
            row[headers[i]] = reader.cells()[i];
        }
    }
    return rows;
}

double numberIn(const Row& row, const std::string& column) {
    return io::parsePlainNumber(row.at(column)).value();
}

Settings timed(const Options& options, double seconds, int seed) {
    return {.seconds = options.seconds.value_or(seconds),
            .seed = static_cast<std::uint64_t>(seed),
            .threads = options.threads};
}

Instance loadInstance(const Options& options, const std::string& name) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(options.instances)) {
        if (entry.is_regular_file() && entry.path().stem() == name) {
            return openProject(entry.path()).project.instance;
        }
    }
    throw std::runtime_error("no file for " + name + " in " + options.instances.string());
}

std::vector<Row> hardRows(const Options& options, const std::string& set) {
    std::vector<Row> rows = readRows(options.bestKnown);
    std::erase_if(rows, [&](Row& row) { return row["set"] != set || row["hard"] == "no"; });
    return rows;
}

Solution solveAndCheck(const Instance& instance, const Settings& settings, const Control<Solution>& control) {
    Solution solution = solve(instance, settings, control);
    const Plan checked = evaluateRoutes(instance, settings, solution.plan.routes);
    if (!violations(instance, settings, checked).empty() ||
        std::abs(checked.expectedReward - solution.plan.expectedReward) > 1e-6 * checked.reward) {
        throw std::runtime_error("the plan for " + instance.name + " fails its check");
    }
    return solution;
}

double secondsToFirstPlan(const Instance& instance, const Settings& settings) {
    const std::stop_source source;
    double seconds = 0;
    const model::Budget clock(std::nullopt, std::nullopt);
    const auto onResult = [&](const Solution&) {
        seconds = source.stop_requested() ? seconds : clock.elapsed();
        source.request_stop();
    };
    solveAndCheck(instance, settings, {.stop = source.get_token(), .onResult = onResult});
    return seconds;
}

double mean(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace leeway::bench
