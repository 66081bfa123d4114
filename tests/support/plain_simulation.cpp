#include "tests/support/plain_simulation.h"

#include <leeway/internal/geography.h>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>

#include <cmath>

namespace leeway::test {

double plainLateShare(const Instance& instance, const DelayModel& model, const std::vector<Path>& paths,
                      int days) {
    const model::Zones zones = model::assignZones(instance, model.zones);
    boost::random::mt19937 engine(2024);
    boost::random::normal_distribution<double> normal;
    std::vector<double> factors(zones.names.size());
    int lateDays = 0;
    for (int day = 0; day < days; ++day) {
        for (double& factor : factors) {
            factor = normal(engine);
        }
        bool late = false;
        for (const Path& path : paths) {
            double time = 0;
            for (std::size_t i = 1; i < path.size(); ++i) {
                const Point from = instance.stops[path[i - 1]].position;
                const Point to = instance.stops[path[i]].position;
                const double travel = std::hypot(to.x - from.x, to.y - from.y);
                const double score = std::sqrt(model.correlation) * factors[zones.ofStop[path[i]]] +
                                     std::sqrt(1 - model.correlation) * normal(engine);
                const double x =
                    model.law->second *
                    std::pow(-std::log(std::erfc(score / std::sqrt(2.0)) / 2), 1 / model.law->first);
                time += travel + (model.mode == DelayMode::Proportional ? travel * x : x);
            }
            late = late || time > instance.deadline;
        }
        lateDays += late ? 1 : 0;
    }
    return 1.0 * lateDays / days;
}

}  // namespace leeway::test
