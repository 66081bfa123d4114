#include "core/survival/turnbull.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace leeway::estimation {
namespace {

/// A tally as the places that it covers, from `first` up to but not including `last`.
struct Cover {
    int first = 0;
    int last = 0;
    double count = 0;
};

/// Only Turnbull's innermost intervals, where a row's start is followed at once by a row's end, can hold
/// probability.
struct Places {
    std::vector<Mass> masses;
    std::vector<Cover> covers;
};

Places innermostIntervals(std::span<const Tally> tallies) {
    // The order at one time: an exact value is inside intervals that end there, and outside those that start.
    enum class Side : std::uint8_t { ExactStart, End, OpenStart };
    struct Bound {
        double time;
        Side side;
        int tally;
    };
    Places places;
    std::vector<Bound> bounds;
    bounds.reserve(2 * tallies.size());
    for (int i = 0; i < std::ssize(tallies); ++i) {
        bounds.push_back({tallies[i].low, tallies[i].isExact() ? Side::ExactStart : Side::OpenStart, i});
        bounds.push_back({tallies[i].high, Side::End, i});
        places.covers.push_back({.count = tallies[i].count});
    }
    std::ranges::sort(bounds, {}, [](const Bound& bound) { return std::pair(bound.time, bound.side); });
    const Bound* previous = nullptr;
    for (const Bound& bound : bounds) {
        if (bound.side == Side::End && previous != nullptr && previous->side != Side::End) {
            places.masses.push_back({previous->time, bound.time});
        }
        Cover& cover = places.covers[bound.tally];
        (bound.side == Side::End ? cover.last : cover.first) = static_cast<int>(places.masses.size());
        previous = &bound;
    }
    return places;
}

/// Alternates self-consistency (EM) steps with steps of the iterative convex minorant algorithm, after
/// Wellner and Zhan (1997). Either alone can take thousands of passes; together they take dozens.
class TurnbullSolver {
public:
    TurnbullSolver(const std::vector<Cover>& covers, std::size_t places)
        : covers_(covers), cumulative_(places + 1), slopes_(places + 1) {
        for (std::size_t i = 0; i <= places; ++i) {
            cumulative_[i] = static_cast<double>(i) / static_cast<double>(places);
        }
    }

    /// The probability of the places before each index.
    [[nodiscard]] const std::vector<double>& cumulative() const { return cumulative_; }

    /// Returns the largest change that it made.
    double improve() {
        const double change = selfConsistencyStep();
        return change + convexMinorantStep();
    }

private:
    /// Derivatives of the log-likelihood by one cumulative probability; the second is negated.
    struct Slope {
        double first = 0;
        double second = 0;
    };
    struct Block {
        double level;
        double weight;
        std::size_t end;
    };

    void differentiate() {
        std::ranges::fill(slopes_, Slope{});
        for (const Cover& cover : covers_) {
            const double inverse = 1 / (cumulative_[cover.last] - cumulative_[cover.first]);
            const double pull = cover.count * inverse;
            slopes_[cover.last].first += pull;
            slopes_[cover.last].second += pull * inverse;
            slopes_[cover.first].first -= pull;
            slopes_[cover.first].second += pull * inverse;
        }
    }

    double selfConsistencyStep() {
        differentiate();
        trial_.assign(cumulative_.size(), 0);
        double pull = 0;
        for (std::size_t i = 1; i < trial_.size(); ++i) {
            pull -= slopes_[i - 1].first;
            trial_[i] = trial_[i - 1] + (cumulative_[i] - cumulative_[i - 1]) * std::max(0.0, pull);
        }
        const double rows = trial_.back();
        for (double& value : trial_) {
            value /= rows;
        }
        return acceptTrial();
    }

    double convexMinorantStep() {
        differentiate();
        // Newton's step for each value alone, made monotone by pooling adjacent violators.
        blocks_.clear();
        for (std::size_t i = 1; i + 1 < cumulative_.size(); ++i) {
            Block block{cumulative_[i] + slopes_[i].first / slopes_[i].second, slopes_[i].second, i + 1};
            for (; !blocks_.empty() && blocks_.back().level >= block.level; blocks_.pop_back()) {
                block.weight += blocks_.back().weight;
                block.level += (blocks_.back().level - block.level) * blocks_.back().weight / block.weight;
            }
            blocks_.push_back(block);
        }
        trial_ = cumulative_;
        std::size_t next = 1;
        for (const Block& block : blocks_) {
            for (; next < block.end; ++next) {
                trial_[next] = std::clamp(block.level, 0.0, 1.0);
            }
        }
        for (int halvings = 0; halvings < 4; ++halvings) {
            if (trialGain() > 0) {
                return acceptTrial();
            }
            std::ranges::transform(trial_, cumulative_, trial_.begin(),
                                   [](double a, double b) { return (a + b) / 2; });
        }
        return 0;
    }

    [[nodiscard]] double trialGain() const {
        double gain = 0;
        for (const Cover& cover : covers_) {
            const double after = trial_[cover.last] - trial_[cover.first];
            if (after <= 0) {
                return -std::numeric_limits<double>::infinity();
            }
            gain += cover.count * std::log(after / (cumulative_[cover.last] - cumulative_[cover.first]));
        }
        return gain;
    }

    double acceptTrial() {
        double change = 0;
        for (std::size_t i = 0; i < trial_.size(); ++i) {
            change = std::max(change, std::abs(trial_[i] - cumulative_[i]));
        }
        cumulative_.swap(trial_);
        return change;
    }

    const std::vector<Cover>& covers_;
    std::vector<double> cumulative_;
    std::vector<double> trial_;
    std::vector<Slope> slopes_;
    std::vector<Block> blocks_;
};

}  // namespace

std::vector<Mass> turnbull(std::span<const Tally> tallies, const std::stop_token& stop) {
    const Places places = innermostIntervals(tallies);
    TurnbullSolver solver(places.covers, places.masses.size());
    // A pass over many tallies is dear, so they stop sooner: at a million, at a hundredth of the sampling
    // error.
    const double tolerance = 1e-11 * static_cast<double>(tallies.size());
    const std::size_t passes = std::min<std::size_t>(5'000, 100 + 50'000'000 / (tallies.size() + 1));
    for (std::size_t pass = 0; pass < passes && solver.improve() > tolerance; ++pass) {
        throwIfStopped(stop);
    }

    constexpr double negligible = 1e-10;
    const std::vector<double>& cumulative = solver.cumulative();
    std::vector<Mass> masses;
    for (std::size_t i = 0; i < places.masses.size(); ++i) {
        if (cumulative[i + 1] - cumulative[i] > negligible) {
            masses.push_back({places.masses[i].low, places.masses[i].high, 1 - cumulative[i + 1]});
        }
    }
    if (!masses.empty()) {
        masses.back().beyond = 0;
    }
    return masses;
}

}  // namespace leeway::estimation
