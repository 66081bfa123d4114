#include "app/options/option_types.h"

#include <leeway/internal/forecast.h>
#include <leeway/internal/text.h>

#include <fmt/format.h>

#include <algorithm>

namespace leeway::app {

CLI::Option* OptionGroup::add(Name name, Name value, Name help,
                              const std::function<void(const std::string&)>& take) {
    return command_->add_option_function<std::string>(name, take, help)
        ->type_name(value)
        ->group(heading_)
        ->take_last();
}

void OptionGroup::refuse(Name name, Name text, Name expected) {
    throw CLI::ValidationError(fmt::format("{} takes {}, not {}", name, expected, io::inQuotes(text)));
}

CLI::Option* OptionGroup::text(Name name, Name value, std::optional<std::string>& target, Name help) {
    return add(name, value, help, [&target](const std::string& given) { target = given; });
}

void OptionGroup::choice(Name name, Name choices, std::optional<std::string>& target, Name help) {
    add(name, choices, help, [name, choices, &target](const std::string& given) {
        target = io::lowered(given);
        if (std::ranges::count(splitAt(choices, '|'), *target) == 0) {
            refuse(name, given, choices);
        }
    });
}

double OptionGroup::realNumber(Name name, Name text, bool isDuration, Name otherwise) {
    auto number = io::parsePlainNumber(text);
    if (!number && isDuration && text.find(',') == std::string::npos) {
        number = io::parseDuration(text);
    }
    if (!number) {
        refuse(name, text,
               otherwise + (isDuration ? "a number such as 90.5, or h:mm:ss" : "a number such as 0.5"));
    }
    return *number;
}

void OptionGroup::number(Name name, Name value, std::optional<double>& target, Name help) {
    add(name, value, help, [name, &target](Name given) { target = realNumber(name, given, false); });
}

void OptionGroup::time(Name name, Name value, std::optional<double>& target, Name help) {
    add(name, value, help, [name, &target](Name given) { target = realNumber(name, given, true); });
}

void OptionGroup::settings(model::SettingGroup group,
                           std::map<std::string_view, std::optional<double>>& given) {
    for (const model::NumberSetting& setting : model::numberSettings()) {
        if (setting.group != group) {
            continue;
        }
        add(setting.option.flag, setting.option.value, setting.option.help, [&setting, &given](Name text) {
            const std::string flag = setting.option.flag;
            std::optional<double>& value = given[setting.key];
            if (setting.access.isOptional && io::lowered(text) == "auto") {
                value.reset();
            } else if (setting.access.isWhole) {
                value = static_cast<double>(wholeNumber<std::int64_t>(flag, text));
            } else {
                value =
                    realNumber(flag, text, setting.isDuration, setting.access.isOptional ? "auto or " : "");
            }
        });
    }
}

void OptionGroup::numbers(Name name, Name value, std::vector<double>& target, double least, double most,
                          Name help) {
    add(name, value, help, [name, least, most, &target](const std::string& given) {
        for (const std::string& part : splitAt(given, ',')) {
            const auto parsed = io::parsePlainNumber(part);
            if (!parsed || *parsed < least || *parsed > most) {
                refuse(name, given,
                       fmt::format("numbers from {:g} to {:g}, separated by commas", least, most));
            }
            target.push_back(*parsed);
        }
    })->join(',');
}

void OptionGroup::texts(Name name, Name value, std::vector<std::string>& target, Name help) {
    command_->add_option(name, target, help)->type_name(value)->group(heading_)->allow_extra_args(false);
}

std::vector<std::string> splitAt(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t from = 0; from <= text.size();) {
        const std::size_t to = std::min(text.find(separator, from), text.size());
        parts.emplace_back(io::trim(text.substr(from, to - from)));
        from = to + 1;
    }
    return parts;
}

ColumnNames parseColumns(const std::vector<std::string>& pairs) {
    ColumnNames names;
    for (const std::string& pair : pairs) {
        const std::size_t equals = pair.find('=');
        if (equals == std::string::npos) {
            throw InputError(fmt::format("--column takes ROLE=HEADER, not {}", io::inQuotes(pair)));
        }
        names[io::lowered(io::trim(pair.substr(0, equals)))] = pair.substr(equals + 1);
    }
    return names;
}

std::string familyChoices() {
    return fmt::format("{}", fmt::join(modelNames, "|"));
}

std::optional<DelayMode> delayModeNamed(const std::optional<std::string>& name) {
    if (!name) {
        return std::nullopt;
    }
    return name == "proportional" ? DelayMode::Proportional : DelayMode::PerLeg;
}

}  // namespace leeway::app
