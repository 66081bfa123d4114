#include "tests/benchmarks/search/harness.h"

#include <leeway/files.h>

#include <leeway/internal/plan_order.h>
#include "core/io/text/records.h"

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
    const Plan checked = evaluate(instance, settings, solution.plan.paths());
    if (!model::meets(checked, settings.p) ||
        std::abs(checked.expectedReward - solution.plan.expectedReward) > 1e-6 * checked.reward) {
        throw std::runtime_error("the plan for " + instance.name + " fails its check");
    }
    return solution;
}

double mean(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace leeway::bench
