#pragma once

#include "app/options/option_types.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace leeway::cli {

/// --json and --output: where a command's result goes, and in what form.
class Output {
public:
    using Writer = std::function<std::string()>;

    /// `endings` are those that --output takes, such as ".csv".
    void addTo(CLI::App& command, std::vector<std::string> endings);
    /// Without --json.
    void addFilesTo(CLI::App& command, std::vector<std::string> endings);

    /// Refuses, before any long work, a file that cannot be written or that is one of the `inputs`.
    /// Only a project may replace itself.
    void check(const std::vector<std::string>& inputs) const;
    [[nodiscard]] bool wants(std::string_view ending) const;

    /// Writes each file whose ending has a writer, and prints the text or the JSON.
    void deliver(const Writer& text, const std::map<std::string, Writer>& writers) const;

private:
    bool json_ = false;
    std::vector<std::string> files_;
    std::vector<std::string> endings_;
};

}  // namespace leeway::cli
