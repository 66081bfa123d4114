#pragma once

#include <leeway/settings.h>

#include <map>
#include <string>

namespace leeway::bench {

std::map<std::string, Settings> learningScenarios();

/// Prints a table's row: the simheuristic with learning off and on, at equal time, on the paper's instances.
void compareLearning(const std::string& name, Settings settings, double seconds, int seeds);

}  // namespace leeway::bench
