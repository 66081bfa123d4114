#pragma once

#include <leeway/internal/json.h>

#include <string>

// An instance's stops and fleet, as `inspect` lists them.
namespace leeway::cli {

std::string stopList(const Instance& instance);
io::Json stopsJson(const Instance& instance);
/// A table that opens again.
std::string stopsCsv(const Instance& instance);

std::string fleetList(const Instance& instance);
io::Json fleetJson(const Instance& instance);

}  // namespace leeway::cli
