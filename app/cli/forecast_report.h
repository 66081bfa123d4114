#pragma once

#include <leeway/internal/forecast.h>
#include <leeway/internal/json.h>

#include <string>
#include <vector>

// What `fit` reports beyond the families: the pooled model, a backtest, and forecasts for given legs.
namespace leeway::cli {

/// The keys model, pooled, correlation, correlation_interval and service.
io::Json modelsJson(const HistoryFit& fit, const DelayModel& planning);
std::string modelsText(const HistoryFit& fit, const DelayModel& planning);

io::Json backtestJson(const Backtest& test);
std::string backtestText(const Backtest& test);

std::string forecastsText(const History& legs, const std::vector<Forecast>& forecasts);
std::string forecastsCsv(const History& legs, const std::vector<Forecast>& forecasts);

}  // namespace leeway::cli
