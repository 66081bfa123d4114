#pragma once

#include <leeway/files.h>
#include <leeway/internal/setting_table.h>
#include <leeway/settings.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <charconv>
#include <map>
#include <optional>
#include <string>
#include <vector>

// CLI11 reads numbers by the locale and takes 010 for octal, so options read their own.
namespace leeway::app {

/// Adds options under one heading of the help. Each takes the option's name, the name of its value, where the
/// value goes, and the help. Of a single value given twice, the last counts.
class OptionGroup {
public:
    using Name = const std::string&;

    OptionGroup(CLI::App& command, std::string heading) : command_(&command), heading_(std::move(heading)) {}

    CLI::Option* text(Name name, Name value, std::optional<std::string>& target, Name help);
    /// `choices` is separated by bars, as in "on|off".
    void choice(Name name, Name choices, std::optional<std::string>& target, Name help);
    void number(Name name, Name value, std::optional<double>& target, Name help);
    /// A number, or minutes written as h:mm:ss or with a unit.
    void time(Name name, Name value, std::optional<double>& target, Name help);
    /// Numbers separated by commas, each from `least` to `most`.
    void numbers(Name name, Name value, std::vector<double>& target, double least, double most, Name help);
    /// May be given many times.
    void texts(Name name, Name value, std::vector<std::string>& target, Name help);

    /// The options of the group's numeric settings. `given` gets their values by key; "auto" is unset.
    void settings(model::SettingGroup group, std::map<std::string_view, std::optional<double>>& given);

    template <class Integer>
    void integer(Name name, Name value, std::optional<Integer>& target, Name help) {
        add(name, value, help, [name, &target](Name text) { target = wholeNumber<Integer>(name, text); });
    }

private:
    template <class Integer>
    static Integer wholeNumber(Name name, Name text) {
        Integer number = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (error != std::errc{} || end != text.data() + text.size()) {
            refuse(name, text,
                   error == std::errc::result_out_of_range ? "a smaller number" : "a whole number from 0 up");
        }
        return number;
    }
    static double realNumber(Name name, Name text, bool isDuration, Name otherwise = "");

    CLI::Option* add(Name name, Name value, Name help, const std::function<void(const std::string&)>& take);
    [[noreturn]] static void refuse(Name name, Name text, Name expected);

    CLI::App* command_;
    std::string heading_;
};

/// The trimmed parts between separators.
std::vector<std::string> splitAt(std::string_view text, char separator);

/// Reads ROLE=HEADER pairs. Throws InputError.
ColumnNames parseColumns(const std::vector<std::string>& pairs);

/// What --family takes, separated by bars.
std::string familyChoices();

/// The mode that a value of --delay-mode names.
std::optional<DelayMode> delayModeNamed(const std::optional<std::string>& name);

}  // namespace leeway::app
