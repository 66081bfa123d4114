#include <leeway/internal/json.h>
#include <leeway/internal/limits.h>
#include <leeway/internal/replanning.h>
#include <leeway/internal/text.h>
#include <leeway/internal/wording.h>
#include <leeway/internal/writers.h>
#include <leeway/study.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/text_table.h"
#include "app/options/solve_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leeway::cli {
namespace {

std::vector<double> parseValues(const std::string& text) {
    const bool range = text.find(':') != std::string::npos;
    const auto refuse = [&] {
        throw InputError(
            fmt::format("--values takes FROM:TO:STEP, with TO at least FROM and STEP above 0, or a list "
                        "A,B,C; not {}",
                        io::inQuotes(text)));
    };
    std::vector<double> numbers;
    for (const std::string& part : app::splitAt(text, range ? ':' : ',')) {
        const auto number = io::parsePlainNumber(part);
        if (!number) {
            refuse();
        }
        numbers.push_back(*number);
    }
    if (range && (numbers.size() != 3 || numbers[1] < numbers[0] || numbers[2] <= 0)) {
        refuse();
    }
    const double count =
        range ? std::floor((numbers[1] - numbers[0]) / numbers[2] + 1e-9) + 1 : numbers.size();
    if (count > limits::sweepPoints) {
        throw InputError(
            fmt::format("--values gives {:g} points, past the limit of {}", count, limits::sweepPoints));
    }
    if (!range) {
        return numbers;
    }
    std::vector<double> values(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < values.size(); ++i) {
        // Rounded, so that three steps of 0.1 make 0.3.
        const double value = numbers[0] + static_cast<double>(i) * numbers[2];
        values[i] = io::parsePlainNumber(fmt::format("{:.14g}", value)).value_or(value);
    }
    return values;
}

class SweepCommand : public Command {
public:
    explicit SweepCommand(CLI::App& command) {
        addFileArgument(command, file_);
        app::OptionGroup group(command, "Options");
        group.choice("--over", "epsilon|gamma|p|service-level", over_, "The setting to vary");
        group.text("--values", "FROM:TO:STEP", values_, "Its values, TO included; or a list A,B,C")
            ->required();
        command.get_option("--over")->required();
        options_.addTo(command);
        output_.addTo(command, {".json", ".csv"});
    }

    Exit run() override {
        const std::vector<double> values = parseValues(*values_);
        output_.check(options_.inputsWith({file_}));
        const OpenedProject opened = options_.open(io::pathFrom(file_), ProgressBar().callback());
        project_ = study::leftToPlan(opened.project);
        printNotices(opened.notices);

        const Interrupt interrupt;
        const std::map<std::string, Axis> axes{{"epsilon", Axis::Epsilon},
                                               {"gamma", Axis::Gamma},
                                               {"p", Axis::P},
                                               {"service-level", Axis::ServiceLevel}};
        const Axis axis = axes.at(*over_);
        if (axis == Axis::ServiceLevel && std::ranges::none_of(project_.instance.stops, [](const Stop& stop) {
                return stop.close.has_value();
            })) {
            printNotices({"No stop has a closing time, so the service level changes nothing."});
        }
        sweep_ = sweep(project_.instance, project_.settings, axis, values,
                       ProgressBar().control<Sweep>(interrupt));
        if (interrupt.happened()) {
            printNotices({"Stopped early; these are the best plans so far."});
        }
        if (const auto rough = std::ranges::count_if(sweep_.points, &SweepPoint::rough); rough > 0) {
            printNotices(
                {fmt::format("Still rough: {} of {} points. A larger --time would find better plans there.",
                             rough, sweep_.points.size())});
        }
        output_.deliver([this] { return text(); },
                        {{".json", [this] { return json(); }}, {".csv", [this] { return csv(); }}});
        const auto hasPlan = [](const SweepPoint& point) { return point.plan.has_value(); };
        if (!interrupt.happened() && std::ranges::none_of(sweep_.points, hasPlan)) {
            printError(
                "no plan met the required stops at any of these values; solve says which stops, and why");
            return Exit::RequiredStopsUnmet;
        }
        return Exit::Done;
    }

private:
    [[nodiscard]] double lateBy(const SweepPoint& point, double by) const {
        return lateByProbability(project_.instance, project_.settings, *point.plan, by);
    }

    [[nodiscard]] std::string statement() const {
        return io::riskStatement(project_.instance, project_.settings, sweep_.over);
    }

    [[nodiscard]] std::string text() const {
        TextTable table(std::string(5 + options_.lateBy().size(), 'r'));
        std::vector<std::string> row{*over_, "Reward", "Expected", "Late", "Margin"};
        for (const double by : options_.lateBy()) {
            row.push_back(fmt::format("Late by {:g}", by));
        }
        table.add(row);
        for (const SweepPoint& point : sweep_.points) {
            row = {fmt::format("{:g}", point.value), "no plan"};
            if (const auto& plan = point.plan) {
                row = {row[0], amount(plan->reward), decimal(plan->expectedReward),
                       percent(plan->lateProbability), decimal(plan->gamma)};
                for (const double by : options_.lateBy()) {
                    row.push_back(percent(lateBy(point, by)));
                }
            }
            table.add(row);
        }
        return fmt::format("{}\n{}\n", table.str(), statement());
    }

    [[nodiscard]] std::string json() const {
        io::Json json = io::resultJson();
        json["over"] = *over_;
        for (const SweepPoint& point : sweep_.points) {
            io::Json& item = json["points"].emplace_back();
            item["value"] = point.value;
            if (point.plan) {
                item.update(io::planJson(project_.instance, *point.plan));
                item["rough"] = point.rough;
                for (const double by : options_.lateBy()) {
                    item["late_by"].push_back({{"by", by}, {"probability", lateBy(point, by)}});
                }
            }
        }
        json["assumptions"] = io::assumptionsJson(project_.instance, project_.settings, sweep_.over);
        return io::toText(json);
    }

    [[nodiscard]] std::string csv() const {
        io::CsvWriter csv;
        csv.text(sweep_.over == Axis::ServiceLevel ? "service_level" : *over_)
            .text("reward")
            .text("expected_reward")
            .text("late_probability")
            .text("margin");
        for (const double by : options_.lateBy()) {
            csv.text(fmt::format("late_by_{:g}", by));
        }
        csv.text("assumptions").endRow();
        const double none = std::nan("");
        for (const SweepPoint& point : sweep_.points) {
            csv.number(point.value);
            for (const auto figure :
                 {&Plan::reward, &Plan::expectedReward, &Plan::lateProbability, &Plan::gamma}) {
                csv.number(point.plan ? *point.plan.*figure : none);
            }
            for (const double by : options_.lateBy()) {
                csv.number(point.plan ? lateBy(point, by) : none);
            }
            csv.text(&point == sweep_.points.data() ? statement() : "").endRow();
        }
        return csv.str();
    }

    std::string file_;
    std::optional<std::string> over_;
    std::optional<std::string> values_;
    app::SolveOptions options_;
    Output output_;
    Project project_;
    Sweep sweep_;
};

}  // namespace

std::unique_ptr<Command> sweepCommand(CLI::App& command) {
    return std::make_unique<SweepCommand>(command);
}

}  // namespace leeway::cli
