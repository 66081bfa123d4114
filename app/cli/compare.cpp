#include <leeway/internal/json.h>
#include <leeway/internal/text.h>
#include <leeway/internal/writers.h>
#include <leeway/study.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/text_table.h"
#include "app/options/solve_options.h"

#include <fmt/core.h>

namespace leeway::cli {
namespace {

using io::ComparedRow;

class CompareCommand : public Command {
public:
    explicit CompareCommand(CLI::App& command) {
        command.add_option("FILE", files_, "Instances, tables or projects; the budget is for each solve")
            ->required()
            ->type_name("");
        options_.addRiskTo(command);
        options_.addSearchTo(command);
        options_.addInputTo(command);
        output_.addTo(command, {".json", ".csv"});
    }

    Exit run() override {
        output_.check(options_.inputsWith(files_));
        const Interrupt interrupt;
        for (std::size_t index = 0; index < files_.size() && !interrupt.happened(); ++index) {
            try {
                compareFile(index, interrupt);
            } catch (const InputError& error) {
                const std::string message =
                    error.file().empty() ? files_[index] + ": " + error.what() : error.what();
                printError(message);
                errors_.push_back({{"file", files_[index]}, {"message", message}});
            }
        }
        output_.deliver([this] { return text(); }, {{".json", [this] { return json(); }},
                                                    {".csv", [this] { return io::comparisonCsv(rows_); }}});
        return errors_.empty() ? Exit::Done : Exit::BadInput;
    }

private:
    void compareFile(std::size_t index, const Interrupt& interrupt) {
        const OpenedProject opened = options_.open(io::pathFrom(files_[index]));
        const Instance& instance = opened.project.instance;
        for (const std::string& notice : opened.notices) {
            printNotices({fmt::format("{}: {}", instance.name, notice)});
        }
        Comparison comparison;
        {
            ProgressBar bar;
            bar.setCaption(instance.name);
            const auto showOverall = [&](double share) {
                bar.show((static_cast<double>(index) + share) / files_.size());
            };
            comparison = compare(instance, opened.project.settings,
                                 {.stop = interrupt.token(), .onProgress = showOverall});
        }
        if (interrupt.happened()) {
            // Half a search would skew the row and the averages.
            printNotices(
                {fmt::format("Stopped early; {} and the files after it are left out.", instance.name)});
        } else {
            rows_.emplace_back(instance.name, comparison);
        }
    }

    [[nodiscard]] std::string text() const {
        TextTable table("lrrrrr");
        table.add({"Instance", "OBD", "OBD-S", "OBS", "Gap OBD-S", "Gap OBS"});
        for (const ComparedRow& row : io::withAverage(rows_)) {
            const auto figures = row.figures();
            table.add({row.instance, fmt::format("{:.2f}", figures[0]), fmt::format("{:.2f}", figures[1]),
                       fmt::format("{:.2f}", figures[2]), fmt::format("{:.2f}%", figures[3]),
                       fmt::format("{:.2f}%", figures[4])});
        }
        return rows_.empty() ? "" : table.str();
    }

    [[nodiscard]] std::string json() const {
        const auto addFigures = [](io::Json& item, const ComparedRow& row) {
            for (std::size_t i = 0; i < ComparedRow::keys.size(); ++i) {
                item[ComparedRow::keys[i]] = row.figures()[i];
            }
        };
        io::Json json = io::resultJson();
        json["rows"] = io::Json::array();
        for (const ComparedRow& row : rows_) {
            io::Json& item = json["rows"].emplace_back();
            item["instance"] = row.instance;
            addFigures(item, row);
        }
        if (!rows_.empty()) {
            addFigures(json["average"], io::withAverage(rows_).back());
        }
        json["errors"] = errors_;
        return io::toText(json);
    }

    std::vector<std::string> files_;
    app::SolveOptions options_;
    Output output_;
    std::vector<ComparedRow> rows_;
    io::Json errors_ = io::Json::array();
};

}  // namespace

std::unique_ptr<Command> compareCommand(CLI::App& command) {
    return std::make_unique<CompareCommand>(command);
}

}  // namespace leeway::cli
