#include "core/search/scorecard.h"

namespace leeway::search {

void Scorecard::reset() {
    total_ = {};
    for (int route = 0; route < state_.plan.routeCount(); ++route) {
        ratings_[route] = state_.rate(route);
        total_.add(ratings_[route], 1);
    }
    committed_ = total_;
    changed_.clear();
}

void Scorecard::update() {
    total_ = committed_;
    changed_.clear();
    for (const auto& [route, before] : state_.plan.changedRoutes()) {
        changed_.emplace_back(route, state_.rate(route));
        total_.add(ratings_[route], -1);
        total_.add(changed_.back().second, 1);
    }
}

void Scorecard::commit() {
    for (const auto& [route, rating] : changed_) {
        ratings_[route] = rating;
    }
    committed_ = total_;
}

}  // namespace leeway::search
