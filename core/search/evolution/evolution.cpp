#include "core/search/evolution/evolution.h"

#include "core/search/evolution/founder.h"
#include "core/search/on_threads.h"

#include <numeric>

namespace leeway::search {
namespace {

/// Founders' routes are this much longer than they need be, and are let overrun by as much.
constexpr double foundersSlack = 0.05;
constexpr int childrenEach = 20;
/// At 5% off the target, the price of length differs by 30%.
constexpr double stiffness = 3;

double stepsPerMating(const Circuit& circuit) {
    return 50 + circuit.size() / 150.0;
}

double stepsPerFounder(const Circuit& circuit) {
    return 3.0 * circuit.size();
}

}  // namespace

Evolution::Evolution(const SearchState& state, int threads, std::uint64_t seed)
    : circuit_(state), valuation_{0, circuit_.limit(), stiffness} {
    for (int thread = 0; thread < threads; ++thread) {
        breeders_.push_back({model::Random(model::streamSeed(seed, thread)),
                             AlternatingCycles(circuit_.size()), EdgeAssembler(circuit_)});
    }
}

std::int64_t Evolution::addFounders() {
    std::vector<Founder> founders(breeders_.size());
    onThreads(static_cast<int>(breeders_.size()), [&](int thread) {
        founders[thread] =
            makeFounder(circuit_, (1 + foundersSlack) * circuit_.limit(), breeders_[thread].random);
    });
    for (const Founder& founder : founders) {
        members_.emplace_back(circuit_, founder.order);
        valuation_.price = foundersPrice_ += (founder.price - foundersPrice_) / size();
    }
    return std::llround(stepsPerFounder(circuit_) * static_cast<double>(founders.size()));
}

int Evolution::affordableSize(double steps) const {
    // As measured on maps of 1,000 to 7,000 stops; more members hardly need more generations.
    const double generations = 0.27 * static_cast<double>(members_.front().order.size());
    return static_cast<int>(
        std::min(1000.0, steps / (stepsPerFounder(circuit_) + generations * stepsPerMating(circuit_))));
}

Tours Evolution::bestTours() const {
    const Valuation atLimit{valuation_.price, circuit_.limit(), stiffness};
    return circuit_.toursOf(std::ranges::max_element(members_, {}, [&](const Member& member) {
                                return atLimit(member.reward(), member.length());
                            })->order);
}

bool Evolution::isSettled() const {
    // Variety falls slowly at first too, while the members still gain.
    return foundersPrice_ == 0 || variety_ < 0.01 || (variety_ < 0.6 && generation_ > lastFall_.first + 24);
}

Relinks Evolution::bestChild(Breeder& breeder, const Member& parent, const Member& donor) const {
    breeder.cycles.begin(parent, donor, breeder.random);
    breeder.assembler.begin(parent);
    const double present = valuation_(parent.reward(), parent.length());
    const double leastGain = 1e-7 * valuation_.price * valuation_.target;
    Relinks best;
    double bestMerit = 0;
    for (int child = 0; child < childrenEach; ++child) {
        const std::vector<int>& cycle = breeder.cycles.next(breeder.random);
        if (cycle.empty()) {
            break;
        }
        const auto [reward, length] = breeder.assembler.assemble(cycle, valuation_.price, breeder.random);
        if (const double gain = valuation_(reward, length) - present; gain > leastGain) {
            // The child that gains most for the variety that it costs, so that good links are not lost early.
            Relinks relinks = breeder.assembler.relinks();
            const double merit = gain / std::max(1e-9, counts_->entropyLost(parent, relinks));
            if (merit > bestMerit) {
                bestMerit = merit;
                best = std::move(relinks);
            }
        }
    }
    return best;
}

void Evolution::count() {
    counts_.emplace(circuit_.size(), size());
    for (const Member& member : members_) {
        for (int node = 0; node < circuit_.size(); ++node) {
            counts_->add(node, member.links[node], 1);
        }
    }
}

void Evolution::revalue() {
    if (generation_ % 8 == 0) {
        variety_ = counts_->entropy() / std::max(firstEntropy_, 1e-9);
        lastFall_ = variety_ < lastFall_.second - 0.01 ? std::pair(generation_, variety_) : lastFall_;
    }
    // The price steers the members' mean length to a target that closes in on the limit.
    double length = 0;
    for (const Member& member : members_) {
        length += member.length() / size();
    }
    valuation_.target = circuit_.limit() * (1 + foundersSlack * variety_);
    const double excess = std::clamp(length / valuation_.target - 1, -0.05, 0.05);
    valuation_.price =
        std::clamp(valuation_.price * std::exp(0.2 * excess), foundersPrice_ / 2, 2 * foundersPrice_);
}

std::int64_t Evolution::breed() {
    if (!counts_) {
        count();
        firstEntropy_ = counts_->entropy();
    }
    revalue();
    ++generation_;
    breeders_.front().random.shuffle(members_);
    const auto threads = static_cast<int>(breeders_.size());
    std::vector<Relinks> children(members_.size());
    onThreads(threads, [&](int thread) {
        for (int i = thread; i < size(); i += threads) {
            children[i] = bestChild(breeders_[thread], members_[i], members_[(i + 1) % size()]);
        }
    });
    for (int i = 0; i < size(); ++i) {
        for (const auto& [node, links] : children[i]) {
            counts_->add(node, links, 1);
            counts_->add(node, members_[i].links[node], -1);
        }
    }
    onThreads(threads, [&](int thread) {
        for (int i = thread; i < size(); i += threads) {
            if (!children[i].empty()) {
                members_[i].apply(circuit_, children[i]);
            }
        }
    });
    return std::llround(stepsPerMating(circuit_) * size());
}

}  // namespace leeway::search
