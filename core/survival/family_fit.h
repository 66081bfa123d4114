#pragma once

#include <leeway/history.h>

#include "core/survival/sample.h"

#include <stop_token>
#include <variant>

namespace leeway::estimation {

/// The family's maximum-likelihood fit to the positive delays, with the sample's share of zeros beside it.
/// Leaves FamilyFit::distance at 0.
std::variant<FamilyFit, FitFailure> fitFamily(Family family, const Sample& sample,
                                              const std::stop_token& stop);

}  // namespace leeway::estimation
