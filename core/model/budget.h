#pragma once

#include <leeway/instance.h>
#include <leeway/settings.h>

#include <chrono>
#include <cstdint>
#include <optional>

namespace leeway::model {

/// The time or iterations that a run may spend, counted from construction.
class Budget {
public:
    /// With neither seconds nor iterations in the settings, defaultSeconds(instance).
    Budget(const Instance& instance, const Settings& settings);
    Budget(std::optional<double> seconds, std::optional<std::int64_t> iterations)
        : seconds_(seconds), iterations_(iterations) {}

    [[nodiscard]] std::optional<double> seconds() const { return seconds_; }
    [[nodiscard]] std::optional<std::int64_t> iterations() const { return iterations_; }
    [[nodiscard]] double elapsed() const;
    /// The share used up after `done` iterations; 1 or more when none is left.
    [[nodiscard]] double spent(std::int64_t done) const;
    /// A new budget, counted from now, for the part of this one that lies between two shares. Time lost or
    /// saved before `from` is made up for.
    [[nodiscard]] Budget slice(double from, double to) const;

private:
    std::optional<double> seconds_;
    std::optional<std::int64_t> iterations_;
    std::chrono::steady_clock::time_point begin_ = std::chrono::steady_clock::now();
};

/// 3 s at 100 stops, growing with the square root of the size.
double defaultSeconds(const Instance& instance);

/// Settings::threads, or the number of cores.
int threadCount(const Settings& settings);

}  // namespace leeway::model
