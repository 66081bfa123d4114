#pragma once

#include <leeway/instance.h>
#include <leeway/plan.h>

#include <nlohmann/json.hpp>

#include <string>

// Results as JSON.
namespace leeway::io {

/// For writing: keys keep their order.
using Json = nlohmann::ordered_json;

/// Indented UTF-8 that ends in a new line, with each list of plain values on one line.
std::string toText(const Json& json);

/// An object that starts with the version of the results' format.
Json resultJson();

/// A plan's figures and routes, with stops by id.
Json planJson(const Instance& instance, const Plan& plan);

/// As results and projects name it, such as "euc_2d".
std::string metricName(Metric metric);

}  // namespace leeway::io
