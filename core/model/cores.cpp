#include "core/model/cores.h"

#include <leeway/internal/limits.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace leeway::model {
namespace {

/// In cores; 0 without a limit. Version 2 has "QUOTA PERIOD" or "max PERIOD" in one file, and version 1 a
/// file for each, with a quota of -1 for none.
double quotaIn(const std::filesystem::path& group) {
    double quota = 0;
    double period = 0;
    if (std::ifstream both(group / "cpu.max"); both) {
        both >> quota >> period;
    } else {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? quota / period : 0;
}

}  // namespace

std::optional<int> coreQuota(const std::filesystem::path& root) {
    std::optional<int> tightest;
    std::ifstream memberships(root / "proc/self/cgroup");
    // Each line is ID:CONTROLLERS:PATH; version 2 lists no controllers.
    for (std::string line; std::getline(memberships, line);) {
        const std::size_t first = line.find(':') + 1;
        const std::size_t second = line.find(':', first);
        const std::string controllers = line.substr(first, second - first);
        if (second == std::string::npos ||
            (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos)) {
            continue;
        }
        const std::filesystem::path mount = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
        // A container may have its own group mounted as the top one, so the walk goes all the way up.
        for (auto group = std::filesystem::path(line.substr(second + 1)).relative_path();;
             group = group.parent_path()) {
            if (const double quota = quotaIn(mount / group); quota > 0) {
                tightest =
                    static_cast<int>(std::min<double>(std::ceil(quota), tightest.value_or(limits::threads)));
            }
            if (group.empty()) {
                break;
            }
        }
    }
    return tightest;
}

int availableCores() {
    int cores = static_cast<int>(std::thread::hardware_concurrency());
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cores = CPU_COUNT(&allowed);
    }
    cores = std::min(cores, coreQuota("/").value_or(cores));
#endif
    return std::clamp(cores, 1, limits::threads);
}

}  // namespace leeway::model
