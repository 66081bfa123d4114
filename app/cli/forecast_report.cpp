#include "app/cli/forecast_report.h"

#include <leeway/internal/writers.h>

#include "app/cli/text_table.h"

#include <fmt/core.h>

namespace leeway::cli {
namespace {

double serviceFactor(const ServiceModel& service, double probability) {
    return service.fastest + quantile(service.law, probability);
}

io::Json coverageJson(const std::vector<Coverage>& levels) {
    io::Json list = io::Json::array();
    for (const auto& [promised, held, error] : levels) {
        list.push_back({{"promised", promised}, {"held", held}, {"standard_error", error}});
    }
    return list;
}

LegName legNameOf(const History& legs, const Observation& row) {
    return row.leg < 0 ? LegName{} : legs.legs[row.leg];
}

}  // namespace

io::Json modelsJson(const HistoryFit& fit, const DelayModel& planning) {
    io::Json json{{"model", nameOf(choiceOf(planning))},
                  {"pooled", nullptr},
                  {"correlation", nullptr},
                  {"correlation_interval", nullptr},
                  {"service", nullptr}};
    if (fit.pooled) {
        json["pooled"] = {{"held_out_loss", fit.pooled->loss},
                          {"family_held_out_loss", fit.pooled->familyLoss}};
    }
    if (fit.correlation) {
        json["correlation"] = fit.correlation->estimate;
        json["correlation_interval"] = io::Json::array({fit.correlation->lower, fit.correlation->upper});
    }
    if (fit.service) {
        for (const double level : forecastLevels) {
            json["service"].push_back(
                {{"probability", level}, {"factor", serviceFactor(*fit.service, level)}});
        }
    }
    return json;
}

std::string modelsText(const HistoryFit& fit, const DelayModel& planning) {
    std::string text;
    if (fit.pooled) {
        text += fmt::format(
            "On held-out rows the pooled model's pinball loss is {:.4g}, and the {}'s {:.4g}.\n"
            "Planning would use the {}.\n",
            fit.pooled->loss, modelTitle(choiceOf(fit.fits.front().law.family)), fit.pooled->familyLoss,
            modelTitle(choiceOf(planning)));
    }
    if (const auto& found = fit.correlation) {
        text +=
            fmt::format("Legs of one day have correlation {:.3f} (95% interval {:.3f} to {:.3f}; {} days).\n",
                        found->estimate, found->lower, found->upper, found->days);
    }
    if (fit.service) {
        text +=
            fmt::format("A typical service takes {:.2f} times as long as planned, one in ten over {:.2f}.\n",
                        serviceFactor(*fit.service, 0.5), serviceFactor(*fit.service, 0.9));
    }
    return text.empty() ? text : '\n' + text;
}

io::Json backtestJson(const Backtest& test) {
    return {{"from", io::formatMoment(test.from)},
            {"model", nameOf(test.model)},
            {"fitted_rows", test.fittedRows},
            {"tested_rows", test.testedRows},
            {"censored_rows", test.censoredRows},
            {"pinball_loss", test.loss},
            {"legs", coverageJson(test.legs)},
            {"sums", coverageJson(test.sums)},
            {"sum_count", test.sumCount},
            {"too_hopeful", test.isTooHopeful},
            {"too_cautious", test.isTooCautious},
            {"drifted", test.hasDrifted},
            {"drift", test.drift},
            {"verdict", verdictOf(test)}};
}

std::string backtestText(const Backtest& test) {
    TextTable table("rrr");
    table.add({"Promised", "Held for legs", "Held for sums of ten"});
    for (std::size_t i = 0; i < test.legs.size(); ++i) {
        table.add({percent(test.legs[i].promised), percent(test.legs[i].held),
                   test.sums.empty() ? "-" : percent(test.sums[i].held)});
    }
    const std::string censored =
        test.censoredRows == 0
            ? ""
            : fmt::format("{} of them are censored, and were scored at times drawn within their bounds.\n",
                          test.censoredRows);
    const bool canDoBetter = test.isTooHopeful && test.model != ModelChoice::Pooled;
    return fmt::format(
        "\nBacktest of the {}: fitted to {} legs before {}, scored on {} from then on.\n{}"
        "The pinball loss is {:.4g}; lower is better.\n{}{}\n{}",
        modelTitle(test.model), test.fittedRows, io::formatMoment(test.from), test.testedRows, censored,
        test.loss, table.str(), verdictOf(test),
        canDoBetter         ? "Try --family pooled or --family empirical, or plan with a lower --p.\n"
        : test.isTooHopeful ? "Fit a more recent log, or plan with a lower --p.\n"
                            : "");
}

std::string forecastsText(const History& legs, const std::vector<Forecast>& forecasts) {
    TextTable table("llrrrrrr");
    std::vector<std::string> cells{"From", "To", "Planned"};
    for (const double level : forecastLevels) {
        cells.push_back(fmt::format("{:g}%", 100 * level));
    }
    table.add(cells);
    for (std::size_t i = 0; i < forecasts.size(); ++i) {
        const LegName leg = legNameOf(legs, legs.rows[i]);
        cells = {leg.from, leg.to, amount(legs.rows[i].planned)};
        for (const double time : forecasts[i]) {
            cells.push_back(decimal(time));
        }
        table.add(cells);
    }
    return "\nTravel times, and the chance of staying within them\n" + table.str();
}

std::string forecastsCsv(const History& legs, const std::vector<Forecast>& forecasts) {
    io::CsvWriter csv;
    csv.text("from").text("to").text("planned");
    for (const double level : forecastLevels) {
        csv.text(fmt::format("q{:g}", 100 * level));
    }
    csv.endRow();
    for (std::size_t i = 0; i < forecasts.size(); ++i) {
        const LegName leg = legNameOf(legs, legs.rows[i]);
        csv.text(leg.from).text(leg.to).number(legs.rows[i].planned);
        for (const double time : forecasts[i]) {
            csv.number(time);
        }
        csv.endRow();
    }
    return csv.str();
}

}  // namespace leeway::cli
