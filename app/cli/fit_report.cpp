#include "app/cli/fit_report.h"

#include <leeway/internal/laws.h>

#include "app/cli/text_table.h"

#include <fmt/core.h>

namespace leeway::cli {

io::Json lawJson(const DelayLaw& law) {
    io::Json json;
    json["family"] = io::familyName(law.family);
    if (law.family != Family::Empirical) {
        const auto names = io::parameterNames(law.family);
        json["parameters"][names[0]] = law.first;
        json["parameters"][names[1]] = law.second;
    }
    return json;
}

io::Json fitsJson(const HistoryFit& fit) {
    io::Json json;
    json["best"] = io::familyName(fit.fits.front().law.family);
    json["zero_share"] = fit.zeroShare;
    json["fits_badly"] = fit.fitsBadly;
    for (const FamilyFit& family : fit.fits) {
        io::Json& item = json["fits"].emplace_back(lawJson(family.law));
        item["log_likelihood"] = family.logLikelihood;
        item["aic"] = family.aic;
        item["distance"] = family.distance;
    }
    json["failures"] = io::Json::array();
    for (const FitFailure& failure : fit.failures) {
        io::Json& item = json["failures"].emplace_back();
        item["family"] = io::familyName(failure.family);
        item["cause"] = failure.cause;
    }
    return json;
}

std::string fitsTable(const HistoryFit& fit) {
    TextTable table("lrrr");
    table.add({"Law, best first", "Log-likelihood", "AIC", "Distance"});
    for (const FamilyFit& family : fit.fits) {
        table.add({io::formatLaw(family.law), fmt::format("{:.3f}", family.logLikelihood),
                   fmt::format("{:.2f}", family.aic), fmt::format("{:.4f}", family.distance)});
    }
    std::string text = table.str();
    for (const FitFailure& failure : fit.failures) {
        text += fmt::format("No {} fit: {}\n", io::familyName(failure.family), failure.cause);
    }
    return text;
}

}  // namespace leeway::cli
