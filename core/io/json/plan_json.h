#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>

#include "core/io/json/document.h"
#include "core/io/text/text.h"

#include <string_view>
#include <unordered_map>
#include <vector>

namespace leeway::io {

/// Reads what planJson writes. The instance must outlive it.
class PlanReader {
public:
    explicit PlanReader(const Instance& instance);

    [[nodiscard]] Plan plan(const Field& json) const;
    /// Needs only routes[].stops. Ids may be numbers.
    [[nodiscard]] std::vector<Path> paths(const Field& json) const;
    [[nodiscard]] int stop(const Field& id) const;

private:
    [[nodiscard]] Path path(const Field& route) const;

    std::unordered_map<std::string_view, int> stopById_;
};

/// The routes in a plan's JSON file, or those of a project's best plan.
std::vector<Path> readPaths(Text text, const Instance& instance);

}  // namespace leeway::io
