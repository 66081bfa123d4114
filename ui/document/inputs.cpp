#include "ui/document/inputs.h"

#include <algorithm>

namespace leeway::ui {

bool namesZones(const Instance& instance) {
    return !std::ranges::all_of(instance.stops, &std::string::empty, &Stop::zone);
}

Project projectOf(const Inputs& inputs, std::vector<Plan> plans) {
    Project project{*inputs.instance, inputs.settings, std::nullopt, std::move(plans)};
    if (inputs.history) {
        project.history = *inputs.history;
    }
    return project;
}

}  // namespace leeway::ui
