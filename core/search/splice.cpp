#include "core/search/splice.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace leeway::search {
namespace {

/// A place that two routes share, by its position in each; -1 is the start.
struct Meeting {
    int ours;
    int theirs;
};

/// In our order.
std::vector<Meeting> meetingsOf(const std::vector<int>& ours, const std::vector<int>& theirs) {
    std::unordered_map<int, int> positions;
    for (int position = 0; position < std::ssize(theirs); ++position) {
        positions.emplace(theirs[position], position);
    }
    std::vector<Meeting> meetings;
    for (int position = 0; position < std::ssize(ours); ++position) {
        if (const auto found = positions.find(ours[position]); found != positions.end()) {
            meetings.push_back({position, found->second});
        }
    }
    return meetings;
}

/// A route is picked as often as it shares a stop with ours, plus once.
const std::vector<int>& partnerOf(const std::vector<int>& ours, const Tours& donor, model::Random& random) {
    const std::unordered_set<int> isOurs(ours.begin(), ours.end());
    std::vector<const Tour*> lots;
    for (const Tour& tour : donor) {
        const auto shared =
            std::ranges::count_if(tour.stops, [&](int stop) { return isOurs.contains(stop); });
        lots.insert(lots.end(), 1 + shared, &tour);
    }
    return lots[random.below(static_cast<int>(lots.size()))]->stops;
}

bool runsAgainst(const std::vector<Meeting>& meetings) {
    int balance = 0;
    for (std::size_t i = 1; i < meetings.size(); ++i) {
        balance += meetings[i].theirs > meetings[i - 1].theirs ? 1 : -1;
    }
    return balance < 0;
}

}  // namespace

Tours spliced(Tours plan, const Tours& donor, bool isReversible, model::Random& random) {
    if (plan.empty() || donor.empty()) {
        return plan;
    }
    std::vector<int>& ours = plan[random.below(static_cast<int>(plan.size()))].stops;
    std::vector<int> theirs = partnerOf(ours, donor, random);
    if (isReversible && runsAgainst(meetingsOf(ours, theirs))) {
        std::ranges::reverse(theirs);
    }
    const Meeting start{-1, -1};
    const Meeting end{static_cast<int>(ours.size()), static_cast<int>(theirs.size())};
    const std::vector<Meeting> meetings = meetingsOf(ours, theirs);
    // Routes that never meet are cut equally far along.
    const auto anyCut = [&] {
        const double share = random.unit();
        return meetings.empty() || random.chance(0.1)
                   ? Meeting{static_cast<int>(share * end.ours), static_cast<int>(share * end.theirs)}
                   : meetings[random.below(static_cast<int>(meetings.size()))];
    };
    Meeting from = anyCut();
    Meeting to = random.chance(0.5) ? anyCut() : random.chance(0.5) ? start : end;
    if (from.ours > to.ours) {
        std::swap(from, to);
    }
    if (from.ours == to.ours || from.theirs >= to.theirs) {
        to = end;
    }
    if (from.ours >= to.ours || from.theirs >= to.theirs) {
        return plan;
    }

    const std::vector<int> way(theirs.begin() + (from.theirs + 1), theirs.begin() + to.theirs);
    const std::unordered_set<int> isTaken(way.begin(), way.end());
    std::vector<int> rest(ours.begin() + to.ours, ours.end());
    ours.resize(from.ours + 1);
    const auto taken = [&](int stop) { return isTaken.contains(stop); };
    std::erase_if(rest, taken);
    for (Tour& tour : plan) {
        std::erase_if(tour.stops, taken);
    }
    ours.insert(ours.end(), way.begin(), way.end());
    ours.insert(ours.end(), rest.begin(), rest.end());
    return plan;
}

}  // namespace leeway::search
