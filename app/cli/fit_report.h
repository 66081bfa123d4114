#pragma once

#include <leeway/history.h>
#include <leeway/internal/json.h>

#include <string>

// Fitted laws, as `fit` reports them for a history and `solve` for a plan's lateness.
namespace leeway::cli {

io::Json lawJson(const DelayLaw& law);
/// The keys best, zero_share, fits and failures.
io::Json fitsJson(const HistoryFit& fit);
std::string fitsTable(const HistoryFit& fit);

}  // namespace leeway::cli
