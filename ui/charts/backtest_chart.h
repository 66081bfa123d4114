#pragma once

#include <leeway/internal/forecast.h>

#include "ui/charts/chart.h"

namespace leeway::ui {

/// How often each quantile was promised to be overrun, and how often it was.
Chart backtestChart(const Backtest& test);

}  // namespace leeway::ui
