#include <leeway/files.h>
#include <leeway/internal/importing.h>
#include <leeway/internal/json.h>
#include <leeway/internal/laws.h>
#include <leeway/internal/limits.h>
#include <leeway/internal/text.h>
#include <leeway/internal/writers.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/fit_report.h"
#include "app/cli/output.h"
#include "app/cli/text_table.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway::cli {
namespace {

double medianPlanned(const History& history) {
    std::vector<double> times;
    for (const Observation& row : history.rows) {
        if (row.planned > 0) {
            times.push_back(row.planned);
        }
    }
    const auto middle = times.begin() + std::ssize(times) / 2;
    std::ranges::nth_element(times, middle);
    return times.empty() ? 1 : *middle;
}

class FitCommand : public Command {
public:
    explicit FitCommand(CLI::App& command) {
        command.add_option("HISTORY", file_, "A table of past delays, or a project that holds one")
            ->required()
            ->type_name("");
        app::OptionGroup group(command, "Options");
        group.texts("--column", "ROLE=HEADER", columns_, "Name a column, such as actual=TotalTime");
        group.choice("--delay-mode", "per-leg|proportional", mode_,
                     "Fit the delay, or its share of the planned time (the likelier)");
        group.choice("--family", app::familyChoices(), family_, "The law that predicts (best)");
        group.numbers("--above,--late-by", "A,B,...", sizes_, 0, limits::magnitude,
                      "Predict the chance of a delay above A, B, ...");
        group.numbers("--quantiles", "Q,...", probabilities_, 0, 0.999999,
                      "Predict these quantiles (0.5,0.9,0.99)");
        group.time("--planned", "T", planned_,
                   "Predict for a leg of this planned time, if delays are proportional (the median)");
        output_.addTo(command, {".json", ".csv"});
    }

    Exit run() override {
        if (planned_ && *planned_ <= 0) {
            throw InputError("--planned must be above 0");
        }
        output_.check({file_});
        const OpenedHistory opened =
            io::openHistoryOrProject(io::pathFrom(file_), app::parseColumns(columns_));
        printNotices(opened.notices);
        rows_ = opened.history.rows.size();
        fit_ = fitHistory(opened.history, app::delayModeNamed(mode_));
        printNotices(fit_.notices);
        model_ = delayModelFrom(opened.history, fit_, io::familyNamed(family_.value_or("best")));
        if (fit_.mode == DelayMode::Proportional) {
            scale_ = planned_ ? *planned_ : medianPlanned(opened.history);
        }
        if (probabilities_.empty()) {
            probabilities_ = {0.5, 0.9, 0.99};
        }
        output_.deliver([this] { return text(); },
                        {{".json", [this] { return json(); }}, {".csv", [this] { return csv(); }}});
        return Exit::Done;
    }

private:
    [[nodiscard]] double chanceAbove(double size) const { return survival(*model_.law, size / scale_); }
    [[nodiscard]] double delayAt(double probability) const {
        return scale_ * quantile(*model_.law, probability);
    }

    [[nodiscard]] std::string text() const {
        const bool shares = fit_.mode == DelayMode::Proportional;
        std::string text = fmt::format(
            "{} rows; the laws describe {}.\nDistance is the largest gap from the {} curve.\n\n{}", rows_,
            shares ? "the delay as a share of the planned time" : "the delay of a leg",
            fit_.turnbull ? "Turnbull" : "Kaplan-Meier", fitsTable(fit_));
        TextTable predictions("lr");
        for (const double size : sizes_) {
            predictions.add({fmt::format("Chance of a delay above {:g}", size), percent(chanceAbove(size))});
        }
        for (const double probability : probabilities_) {
            predictions.add({fmt::format("{:g}% of delays are at most", 100 * probability),
                             decimal(delayAt(probability))});
        }
        text += fmt::format("\nPredicted by the {} law{}\n{}", io::familyName(model_.law->family),
                            shares ? fmt::format(", for a leg planned to take {:g}", scale_) : "",
                            predictions.str());
        TextTable legs("lll");
        legs.add({"From", "To", "The leg's own law"});
        for (const LegLaw& leg : model_.legLaws) {
            legs.add({leg.from, leg.to, io::formatLaw(leg.law)});
        }
        return model_.legLaws.empty() ? text : text + '\n' + legs.str();
    }

    [[nodiscard]] std::string json() const {
        io::Json json = io::resultJson();
        json["rows"] = rows_;
        json["mode"] = io::delayModeName(fit_.mode);
        json.update(fitsJson(fit_));
        io::Json predictions{{"family", io::familyName(model_.law->family)}, {"above", io::Json::array()}};
        for (const double size : sizes_) {
            predictions["above"].push_back({{"delay", size}, {"probability", chanceAbove(size)}});
        }
        for (const double probability : probabilities_) {
            predictions["quantiles"].push_back(
                {{"probability", probability}, {"delay", delayAt(probability)}});
        }
        if (fit_.mode == DelayMode::Proportional) {
            predictions["planned"] = scale_;
        }
        json["predictions"] = std::move(predictions);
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
    std::vector<std::string> columns_;
    std::optional<std::string> mode_;
    std::optional<std::string> family_;
    std::vector<double> sizes_;
    std::vector<double> probabilities_;
    std::optional<double> planned_;
    Output output_;
    /// What turns a draw from the law into a delay.
    double scale_ = 1;
    std::size_t rows_ = 0;
    HistoryFit fit_;
    DelayModel model_;
};

}  // namespace

std::unique_ptr<Command> fitCommand(CLI::App& command) {
    return std::make_unique<FitCommand>(command);
}

}  // namespace leeway::cli
