#pragma once

#include <leeway/settings.h>

#include <optional>
#include <span>
#include <string_view>

// Each numeric setting, described once. Validation, projects, options and forms follow from this table.
namespace leeway::model {

/// The heading under which the options are listed. Risk and Delays decide a plan's figures and validity.
enum class SettingGroup { Risk, Delays, Search, Simheuristic };

struct NumberSetting {
    struct Access {
        std::optional<double> (*get)(const Settings&);
        void (*set)(Settings&, std::optional<double>);
        bool isWhole;
        /// Whether it may be left unset, for the solver to choose.
        bool isOptional;
    };
    struct Option {
        const char* flag;
        const char* value;
        const char* help;
    };

    /// In a project's settings; "delay.zones" lies in the object "delay".
    std::string_view key;
    /// In messages.
    const char* name;
    Access access;
    double low;
    double high;
    SettingGroup group;
    Option option;
    /// A length of time, which may be typed as h:mm:ss.
    bool isDuration = false;
    /// Projects from before this format lack it, and get the default.
    int sinceFormat = 1;
    /// For messages, where "between low and high" would mislead.
    const char* rangeInWords = nullptr;

    [[nodiscard]] std::optional<double> valueIn(const Settings& settings) const {
        return access.get(settings);
    }
    /// Throws InputError, naming the range, if the value is outside it.
    void check(std::optional<double> value) const;
    /// Checks the value first.
    void setIn(Settings& settings, std::optional<double> value) const;
};

std::span<const NumberSetting> numberSettings();

/// The key must be in the table.
const NumberSetting& numberSetting(std::string_view key);

/// Whether a plan has the same figures, and is valid alike, under both.
bool judgeAlike(const Settings& a, const Settings& b);

}  // namespace leeway::model
