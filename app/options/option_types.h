#pragma once

#include <leeway/files.h>
#include <leeway/settings.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <charconv>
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

    template <class Integer>
    void integer(Name name, Name value, std::optional<Integer>& target, Name help) {
        add(name, value, help, [name, &target](const std::string& text) {
            const auto [end, error] =
                std::from_chars(text.data(), text.data() + text.size(), target.emplace());
            if (error != std::errc{} || end != text.data() + text.size()) {
                refuse(name, text,
                       error == std::errc::result_out_of_range ? "a smaller number"
                                                               : "a whole number from 0 up");
            }
        });
    }

private:
    CLI::Option* add(Name name, Name value, Name help, const std::function<void(const std::string&)>& take);
    [[noreturn]] static void refuse(Name name, Name text, Name expected);

    CLI::App* command_;
    std::string heading_;
};

/// The trimmed parts between separators.
std::vector<std::string> splitAt(std::string_view text, char separator);

/// Reads ROLE=HEADER pairs. Throws InputError.
ColumnNames parseColumns(const std::vector<std::string>& pairs);

/// The mode that a value of --delay-mode names.
std::optional<DelayMode> delayModeNamed(const std::optional<std::string>& name);

}  // namespace leeway::app
