#pragma once

#include <leeway/plan.h>

#include "core/delay/route_delays.h"
#include "core/delay/shared_factor.h"

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

namespace leeway::delay {

/// The exact check that every plan passes before it is shown: convolution for independent delays, quadrature
/// over the shared factor for one zone, and simulation for several. Remembers routes; one for each thread.
class Checker {
public:
    /// p sets the precision and is not enforced. The seed matters only to simulation.
    Checker(const RouteDelays& delays, double p, std::uint64_t seed);

    /// The figures to report against `deadline`, which includes epsilon. Paths without a visit are left out.
    /// A simulation here draws from a stream that no search uses.
    Plan check(const std::vector<Path>& paths, double deadline);
    /// For guiding a search. The same as check() for independent delays; under correlation it is quicker and
    /// rougher, and simulates from another stream.
    Plan screen(const std::vector<Path>& paths, double deadline);
    /// Whether check() simulates.
    [[nodiscard]] bool simulates() const;

private:
    Plan figures(const std::vector<Path>& paths, double deadline, bool reported);
    void convolve(Plan& plan, double deadline);
    void integrate(Plan& plan, double deadline, bool reported);
    void simulate(Plan& plan, double deadline, bool reported) const;

    /// The deadline, whether the figure is reported, and the route.
    using RouteKey = std::tuple<double, bool, Path>;
    const RouteDelays& delays_;
    double p_;
    std::uint64_t seed_;
    std::map<RouteKey, double> onTime_;
    std::map<RouteKey, FactorCurve> curves_;
    std::size_t rememberedStops_ = 0;
};

}  // namespace leeway::delay
