#include <leeway/internal/importing.h>

#include <vector>

namespace leeway::io {
namespace {

std::string describeMissing(Missing missing) {
    std::vector<std::string> options;
    for (const auto& [lacking, option] : {std::pair{missing.vehicles, "--vehicles"},
                                          {missing.deadline, "--deadline"},
                                          {missing.speed, "--speed"},
                                          {missing.matrix, "--matrix"}}) {
        if (lacking) {
            options.emplace_back(option);
        }
    }
    std::string text =
        missing.matrix ? "this table of stops has no coordinates, and needs" : "this table of stops needs";
    for (std::size_t i = 0; i < options.size(); ++i) {
        text += (i == 0 ? " " : i + 1 == options.size() ? " and " : ", ") + options[i];
    }
    return text;
}

}  // namespace

MissingOptions::MissingOptions(const std::string& file, Missing missing)
    : InputError(file, 0, describeMissing(missing)), missing_(missing) {}

}  // namespace leeway::io
