#pragma once

#include <filesystem>
#include <optional>

namespace leeway::model {

/// The cores that this process can keep busy: those it may run on, within its container's quota.
int availableCores();

/// The tightest quota on the process's control group and those above it, in cores, rounded up. `root` holds
/// proc and sys.
std::optional<int> coreQuota(const std::filesystem::path& root);

}  // namespace leeway::model
