#include <leeway/files.h>
#include <leeway/internal/forecast.h>
#include <leeway/internal/importing.h>
#include <leeway/internal/json.h>
#include <leeway/internal/laws.h>
#include <leeway/internal/limits.h>
#include <leeway/internal/text.h>
#include <leeway/internal/writers.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/fit_report.h"
#include "app/cli/forecast_report.h"
#include "app/cli/output.h"
#include "app/cli/text_table.h"

#include <fmt/core.h>

namespace leeway::cli {
namespace {

class FitCommand : public Command {
public:
    explicit FitCommand(CLI::App& command) {
        command.add_option("HISTORY", file_, "A table of past delays, or a project that holds one")
            ->required()
            ->type_name("");
        app::OptionGroup group(command, "Options");
        group.texts("--column", "ROLE=HEADER", columns_, "Name a column, such as actual=TotalTime");
        group.text("--sheet", "NAME", sheet_, "The workbook's sheet that holds the history");
        group.choice("--delay-mode", "per-leg|proportional", mode_,
                     "Fit the delay, or its share of the planned time (the likelier)");
        group.choice("--family", app::familyChoices(), family_, "The model that predicts (best)");
        group.numbers("--above,--late-by", "A,B,...", sizes_, 0, limits::magnitude,
                      "Predict the chance of a delay above A, B, ...");
        group.numbers("--quantiles", "Q,...", probabilities_, 0, 0.999999,
                      "Predict these quantiles (0.5,0.9,0.99)");
        group.time("--planned", "T", planned_,
                   "Predict for a leg of this planned time, where that matters (the median)");
        group.text("--predict", "FILE", legsFile_,
                   "Forecast the travel time of each row of from, to, planned");
        group.text("--test-from", "DATE", testFrom_,
                   "Fit the rows before the date, and score the model on the rest");
        output_.addTo(command, {".json", ".csv"});
    }

    Exit run() override {
        if (planned_ && *planned_ <= 0) {
            throw InputError("--planned must be above 0");
        }
        const std::optional<double> testFrom = testFrom_ ? io::parseMoment(*testFrom_) : std::nullopt;
        if (testFrom_ && !testFrom) {
            throw InputError("--test-from takes a date such as 2025-03-17, not " + io::inQuotes(*testFrom_));
        }
        output_.check({file_, legsFile_.value_or(file_)});
        const ColumnNames columns = app::parseColumns(columns_);
        const OpenedHistory opened =
            io::openHistoryOrProject(io::pathFrom(file_), columns, {.sheet = sheet_});
        printNotices(opened.notices);
        if (legsFile_) {
            legs_ = io::openPlannedLegs(io::pathFrom(*legsFile_), columns);
            printNotices(legs_.notices);
        }
        if (testFrom) {
            const SplitHistory split = splitHistory(opened.history, *testFrom);
            fit(split.before);
            backtest_ = backtest(split, planning_);
        } else {
            fit(opened.history);
        }
        forecasts_ = forecast(planning_, legs_.history);
        if (probabilities_.empty()) {
            probabilities_ = {0.5, 0.9, 0.99};
        }
        output_.deliver([this] { return text(); },
                        {{".json", [this] { return json(); }}, {".csv", [this] { return csv(); }}});
        return Exit::Done;
    }

private:
    void fit(const History& history) {
        rows_ = history.rows.size();
        observations_ = observationsIn(history.rows);
        fit_ = fitHistory(history, app::delayModeNamed(mode_));
        printNotices(fit_.notices);
        const ModelChoice choice = *modelNamed(family_.value_or("best"));
        planning_ = chosenDelays(history, fit_, choice);
        model_ = choice == ModelChoice::Best && planning_.pooled ? delayModelFrom(history, fit_) : planning_;
        planned_ = planned_ ? *planned_ : medianPlanned(history);
    }

    static bool needsPlanned(const DelayModel& model) {
        return model.pooled || model.mode == DelayMode::Proportional;
    }

    [[nodiscard]] std::string predictionsText(const DelayModel& model) const {
        const UnknownLeg leg(model, *planned_);
        TextTable table("lr");
        for (const double size : sizes_) {
            table.add(
                {fmt::format("Chance of a delay above {:g}", size), percent(leg.chanceOfDelayAbove(size))});
        }
        for (const double probability : probabilities_) {
            table.add({fmt::format("{:g}% of delays are at most", 100 * probability),
                       decimal(leg.delayAt(probability))});
        }
        return fmt::format(
            "\nPredicted by the {}{}\n{}", modelTitle(choiceOf(model)),
            needsPlanned(model) ? fmt::format(", for a leg planned to take {:g}", *planned_) : "",
            table.str());
    }

    [[nodiscard]] io::Json predictionsJson(const DelayModel& model) const {
        const UnknownLeg leg(model, *planned_);
        io::Json json{{"family", nameOf(choiceOf(model))}, {"above", io::Json::array()}};
        for (const double size : sizes_) {
            json["above"].push_back({{"delay", size}, {"probability", leg.chanceOfDelayAbove(size)}});
        }
        for (const double probability : probabilities_) {
            json["quantiles"].push_back({{"probability", probability}, {"delay", leg.delayAt(probability)}});
        }
        if (needsPlanned(model)) {
            json["planned"] = *planned_;
        }
        return json;
    }

    [[nodiscard]] std::string text() const {
        const bool shares = fit_.mode == DelayMode::Proportional;
        std::string text = fmt::format(
            "{} rows; the laws describe {}.\nDistance is the largest gap from the {} curve.\n\n{}", rows_,
            shares ? "the delay as a share of the planned time" : "the delay of a leg",
            fit_.turnbull ? "Turnbull" : "Kaplan-Meier", fitsTable(fit_));
        text +=
            predictionsText(model_) + (planning_.pooled ? "" : ownLawsText()) + modelsText(fit_, planning_);
        if (planning_.pooled && !model_.pooled) {
            text += predictionsText(planning_);
        }
        if (backtest_) {
            text += backtestText(*backtest_);
        }
        return legsFile_ ? text + forecastsText(legs_.history, forecasts_) : text;
    }

    [[nodiscard]] std::string ownLawsText() const {
        TextTable legs("lll");
        legs.add({"From", "To", "The leg's own law"});
        for (const LegLaw& leg : model_.legLaws) {
            legs.add({leg.from, leg.to, io::formatLaw(leg.law)});
        }
        return model_.legLaws.empty() ? "" : '\n' + legs.str();
    }

    [[nodiscard]] std::string json() const {
        io::Json json = io::resultJson();
        json["rows"] = rows_;
        json["observations"] = observations_;
        json["mode"] = io::delayModeName(fit_.mode);
        json.update(fitsJson(fit_));
        json["predictions"] = predictionsJson(model_);
        json.update(modelsJson(fit_, planning_));
        if (fit_.pooled) {
            json["pooled"]["predictions"] = predictionsJson(fit_.pooled->model);
        }
        if (backtest_) {
            json["backtest"] = backtestJson(*backtest_);
        }
        if (legsFile_) {
            json["forecasts"] = forecasts_;
        }
        json["legs"] = io::Json::array();
        for (const LegLaw& leg : model_.legLaws) {
            io::Json item{{"from", leg.from}, {"to", leg.to}, {"zero_share", leg.law.zeroShare}};
            item.update(lawJson(leg.law));
            json["legs"].push_back(std::move(item));
        }
        json["estimator"] = fit_.turnbull ? "turnbull" : "kaplan-meier";
        io::Json& steps = json["survival"] = io::Json::array();
        for (const SurvivalStep& step : fit_.survival) {
            io::Json& item = steps.emplace_back();
            item["time"] = step.time;
            item["survival"] = step.survival;
            if (!fit_.turnbull) {
                item["lower"] = step.lower;
                item["upper"] = step.upper;
            }
        }
        return io::toText(json);
    }

    [[nodiscard]] std::string csv() const {
        if (legsFile_) {
            return forecastsCsv(legs_.history, forecasts_);
        }
        io::CsvWriter csv;
        csv.text("time").text("survival").text("lower").text("upper");
        for (const FamilyFit& family : fit_.fits) {
            csv.text(io::familyName(family.law.family));
        }
        csv.endRow();
        for (const SurvivalStep& step : fit_.survival) {
            csv.number(step.time).number(step.survival).number(step.lower).number(step.upper);
            for (const FamilyFit& family : fit_.fits) {
                csv.number(survival(family.law, step.time));
            }
            csv.endRow();
        }
        return csv.str();
    }

    std::string file_;
    std::optional<std::string> sheet_;
    std::vector<std::string> columns_;
    std::optional<std::string> mode_;
    std::optional<std::string> family_;
    std::vector<double> sizes_;
    std::vector<double> probabilities_;
    std::optional<double> planned_;
    std::optional<std::string> legsFile_;
    std::optional<std::string> testFrom_;
    Output output_;
    std::size_t rows_ = 0;
    std::int64_t observations_ = 0;
    HistoryFit fit_;
    /// What planning would use; and the same, but a family unless the pooled model was asked for by name.
    DelayModel planning_;
    DelayModel model_;
    OpenedHistory legs_;
    std::vector<Forecast> forecasts_;
    std::optional<Backtest> backtest_;
};

}  // namespace

std::unique_ptr<Command> fitCommand(CLI::App& command) {
    return std::make_unique<FitCommand>(command);
}

}  // namespace leeway::cli
