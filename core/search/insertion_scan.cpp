#include "core/search/insertion_scan.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/insertion_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace leeway::search::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Integers = hn::RebindToSigned<Floats>;

template <bool FromMatrix>
void scanFrom(Candidates& candidates, std::span<const Gap> gaps, LegPadding padding, bool splitsFirst,
              std::span<Offers> offers) {
    const Floats floats;
    const Integers integers;
    const std::span<const Embedded> points = candidates.network().embedding();
    const int nowhere = candidates.network().nowhere();
    for (std::size_t i = 0; FromMatrix && i < gaps.size(); ++i) {
        // With all rows asked for first, their reads overlap.
        candidates.timesAt(gaps[i].fromSite, true);
        if (gaps[i].toSite != nowhere) {
            candidates.timesAt(gaps[i].toSite, false);
        }
    }
    const auto linear = hn::Set(floats, padding.linear);
    const auto quadratic = hn::Set(floats, padding.quadratic);
    for (int i = 0; i < candidates.count; i += static_cast<int>(hn::Lanes(floats))) {
        const auto x = hn::Load(floats, &candidates.x[i]);
        const auto y = hn::Load(floats, &candidates.y[i]);
        const auto z = hn::Load(floats, &candidates.z[i]);
        const auto overhead = hn::Load(floats, &candidates.overhead[i]);
        const auto padded = [&](int site, bool outward) HWY_ATTR {
            if (FromMatrix) {
                const auto time = hn::Load(floats, &candidates.timesAt(site, outward)[i]);
                return time * (linear + quadratic * time);
            }
            const auto dx = x - hn::Set(floats, points[site][0]);
            const auto dy = y - hn::Set(floats, points[site][1]);
            const auto dz = z - hn::Set(floats, points[site][2]);
            const auto square = dx * dx + dy * dy + dz * dz;
            return hn::Sqrt(square) * linear + square * quadratic;
        };
        if (splitsFirst) {
            Offers& row = offers[gaps[0].slot];
            const auto lapsed =
                hn::RebindMask(floats, hn::Load(integers, &row.after[i]) == hn::Set(integers, gaps[0].after));
            hn::Store(hn::IfThenElse(lapsed, hn::Set(floats, noPlace), hn::Load(floats, &row.cost[i])),
                      floats, &row.cost[i]);
        }
        for (const Gap& gap : gaps) {
            auto cost = overhead - hn::Set(floats, gap.paddedTime) + padded(gap.fromSite, true);
            if (gap.toSite != nowhere) {
                cost = cost + padded(gap.toSite, false);
            }
            Offers& row = offers[gap.slot];
            const auto known = hn::Load(floats, &row.cost[i]);
            const auto cheaper = hn::RebindMask(integers, cost < known);
            hn::Store(hn::Min(cost, known), floats, &row.cost[i]);
            hn::Store(
                hn::IfThenElse(cheaper, hn::Set(integers, gap.after), hn::Load(integers, &row.after[i])),
                integers, &row.after[i]);
        }
    }
}

void scanGapsInLanes(Candidates& candidates, std::span<const Gap> gaps, LegPadding padding, bool splitsFirst,
                     std::span<Offers> offers) {
    (candidates.network().embedding().empty() ? scanFrom<true> : scanFrom<false>)(candidates, gaps, padding,
                                                                                  splitsFirst, offers);
}

Choice chooseInLanes(const Candidates& candidates, std::span<const Offers> offers, InsertionRule rule) {
    const Floats floats;
    const auto zero = hn::Zero(floats);
    auto bestScore = zero;
    auto bestIndex = zero;
    for (int slot = 0; slot < std::ssize(offers); ++slot) {
        const auto room = hn::Set(floats, offers[slot].room);
        for (int i = 0; i < candidates.count; i += static_cast<int>(hn::Lanes(floats))) {
            const auto cost = hn::Load(floats, &offers[slot].cost[i]);
            const auto price = cost * hn::Set(floats, rule.timePrice);
            const auto overrun = hn::Max(cost - room, zero) - hn::Max(zero - room, zero);
            const auto score = hn::Load(floats, &candidates.appeal[i]) /
                               (hn::Max(cost, zero) + hn::Set(floats, rule.damping));
            const auto wins = hn::And(
                hn::Load(floats, &candidates.prize[i]) > price + overrun * hn::Set(floats, rule.overrunPrice),
                score > bestScore);
            bestScore = hn::IfThenElse(wins, score, bestScore);
            bestIndex = hn::IfThenElse(wins, hn::Iota(floats, static_cast<float>(slot * mostCandidates + i)),
                                       bestIndex);
        }
    }
    const auto top = hn::MaxOfLanes(floats, bestScore);
    if (hn::GetLane(top) <= 0) {
        return {};
    }
    const auto index = static_cast<int>(hn::GetLane(
        hn::MinOfLanes(floats, hn::IfThenElse(bestScore == top, bestIndex, hn::Set(floats, noPlace)))));
    return {index / mostCandidates, index % mostCandidates};
}

}  // namespace leeway::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace leeway::search {
namespace {

HWY_EXPORT(scanGapsInLanes);
HWY_EXPORT(chooseInLanes);

/// `padded(site, candidate, outward)` is that of the leg from the site to the candidate, or back.
template <class Padded>
void scanOneByOne(const Network& network, const Candidates& candidates, std::span<const Gap> gaps,
                  bool splitsFirst, std::span<Offers> offers, Padded padded) {
    for (int i = 0; splitsFirst && i < candidates.count; ++i) {
        Offers& row = offers[gaps[0].slot];
        row.cost[i] = row.after[i] == gaps[0].after ? noPlace : row.cost[i];
    }
    for (const Gap& gap : gaps) {
        Offers& row = offers[gap.slot];
        for (int i = 0; i < candidates.count; ++i) {
            const float cost = candidates.overhead[i] - gap.paddedTime + padded(gap.fromSite, i, true) +
                               (gap.toSite != network.nowhere() ? padded(gap.toSite, i, false) : 0);
            row.after[i] = cost < row.cost[i] ? gap.after : row.after[i];
            row.cost[i] = std::min(cost, row.cost[i]);
        }
    }
}

}  // namespace

void scanGaps(Candidates& candidates, std::span<const Gap> gaps, LegPadding padding, bool splitsFirst,
              std::span<Offers> offers, Kernel kernel) {
    const Network& network = candidates.network();
    if (kernel == Kernel::Vector) {
        HWY_DYNAMIC_DISPATCH(scanGapsInLanes)(candidates, gaps, padding, splitsFirst, offers);
    } else if (network.embedding().empty()) {
        scanOneByOne(network, candidates, gaps, splitsFirst, offers, [&](int site, int i, bool outward) {
            const auto time =
                static_cast<float>(outward || network.isSymmetric() ? network.time(site, candidates.stop[i])
                                                                    : network.time(candidates.stop[i], site));
            return time * (padding.linear + padding.quadratic * time);
        });
    } else {
        scanOneByOne(network, candidates, gaps, splitsFirst, offers, [&](int site, int i, bool /*outward*/) {
            const Embedded& point = network.embedding()[site];
            const float dx = candidates.x[i] - point[0];
            const float dy = candidates.y[i] - point[1];
            const float dz = candidates.z[i] - point[2];
            const float square = dx * dx + dy * dy + dz * dz;
            return std::sqrt(square) * padding.linear + square * padding.quadratic;
        });
    }
}

Choice chooseInsertion(const Candidates& candidates, std::span<const Offers> offers, InsertionRule rule,
                       Kernel kernel) {
    if (kernel == Kernel::Vector) {
        return HWY_DYNAMIC_DISPATCH(chooseInLanes)(candidates, offers, rule);
    }
    Choice best;
    float bestScore = 0;
    for (int slot = 0; slot < std::ssize(offers); ++slot) {
        const float room = offers[slot].room;
        for (int i = 0; i < candidates.count; ++i) {
            const float cost = offers[slot].cost[i];
            const float overrun = std::max(cost - room, 0.0F) - std::max(-room, 0.0F);
            const float score = candidates.appeal[i] / (std::max(cost, 0.0F) + rule.damping);
            if (candidates.prize[i] > cost * rule.timePrice + overrun * rule.overrunPrice &&
                score > bestScore) {
                bestScore = score;
                best = {slot, i};
            }
        }
    }
    return best;
}

}  // namespace leeway::search
#endif
