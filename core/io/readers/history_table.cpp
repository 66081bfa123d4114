#include <leeway/internal/limits.h>
#include "core/io/readers/readers.h"
#include "core/io/readers/roles.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/io/text/table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace leeway::io {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

bool isMissing(std::string_view cell) {
    return cell.empty() ||
           (!isDigit(cell.back()) && isOneOf(lowered(cell), {"-", "na", "n/a", "#n/a", "nan", "null"}));
}

/// The difference to twelve digits, so that 39.3 - 36.3 ties with 3.
double cleanDifference(double a, double b) {
    const double scale = std::pow(10.0, 11 - std::floor(std::log10(std::max({a, b, 1e-100}))));
    return std::round((a - b) * scale) / scale;
}

class HistoryReader {
public:
    HistoryReader(const Source& source, const ColumnNames& columns, Notices& notices)
        : table_(source, historyRoles(), columns), notices_(notices) {
        history_.name = toUtf8(pathFrom(source.name()).filename());
        chooseColumns(columns);
    }

    History read() {
        history_.rows.reserve(table_.survey(
            limits::historyRows, fmt::format("the history is past the limit of {} rows", limits::historyRows),
            notices_));
        if (!table_.has(history_role::Delay) && !table_.has(history_role::DelayMax) && !byDifference()) {
            table_.refuse(fmt::format(
                "no delays found. A history needs the column delay, or delay_min and delay_max, or planned "
                "and actual; "
                "name them with --column ROLE=HEADER{}",
                table_.unusedHeaders().empty() ? "" : ". The columns are " + table_.unusedHeaders()));
        }
        chooseUnit();
        int skipped = 0;
        int firstSkipped = 0;
        while (table_.next()) {
            if (const auto row = readRow()) {
                history_.rows.push_back(*row);
            } else if (skipped++ == 0) {
                firstSkipped = table_.line();
            }
        }
        if (history_.rows.empty()) {
            table_.refuse("no row gives a delay");
        }
        if (skipped > 0) {
            notices_.push_back(
                fmt::format("Rows that give no delay were left out: {} in all, the first on line {}.",
                            skipped, firstSkipped));
        }
        return std::move(history_);
    }

private:
    void chooseColumns(const ColumnNames& columns) {
        using namespace history_role;
        const auto named = [&](const char* key) { return columns.contains(key) && !columns.at(key).empty(); };
        if (named("actual") && !named("delay")) {
            table_.assign(Delay, std::nullopt);
        }
        // Without a maximum beside it, the "min" of "delay_min" stands for minutes.
        if (table_.has(DelayMin) && !table_.has(DelayMax) && !table_.has(Delay) && !named("actual")) {
            table_.assign(Delay, columnNamed(table_.headers(), table_.header(DelayMin)));
            table_.assign(DelayMin, std::nullopt);
        }
        if (!table_.has(DelayMin) || !table_.has(DelayMax)) {
            table_.assign(DelayMin, std::nullopt);
            table_.assign(DelayMax, std::nullopt);
        }
        if (table_.headers().size() == 1 && !table_.has(Delay) && !table_.has(Planned) &&
            !table_.has(Actual)) {
            table_.assign(Delay, 0);
            notices_.emplace_back("The only column was taken as the delay.");
        }
        marksEvents_ = table_.has(Censored) && keyword(table_.header(Censored)) == "event";
    }

    [[nodiscard]] bool byDifference() const {
        return table_.has(history_role::Planned) && table_.has(history_role::Actual);
    }

    /// Times stay in the file's unit. Only headers that name different units bring them all to minutes.
    void chooseUnit() {
        std::vector<double> units;
        for (int role = 0; role < std::ssize(historyRoles()); ++role) {
            const bool isTime = historyRoles()[role].numeric && table_.has(role);
            factors_.push_back(isTime ? table_.unit(role) : 1);
            if (isTime) {
                units.push_back(factors_.back());
            }
        }
        if (std::ranges::min(units) != std::ranges::max(units)) {
            notices_.emplace_back("The headers name different units, so all times were turned into minutes.");
            return;
        }
        std::ranges::fill(factors_, 1);
        if (units[0] != 1) {
            notices_.push_back(fmt::format("The delays are in {}; the travel times must be too.",
                                           units[0] < 1 ? "seconds" : "hours"));
        }
    }

    [[nodiscard]] double timeIn(int role, std::string_view text) const {
        return table_.time(role, text) * factors_[role];
    }

    [[nodiscard]] double travelTime(int role) const {
        const double time = timeIn(role, table_.cell(role));
        if (time < 0) {
            table_.refuseCell(role, "is a negative time");
        }
        return time;
    }

    /// A number, or bounds in words: ">20", "at least 20", "20+", "<5", "5-10", "5 to 10".
    [[nodiscard]] Interval readDelay() const {
        const auto time = [&](std::string_view part) { return timeIn(history_role::Delay, trim(part)); };
        const std::string_view cell = table_.cell(history_role::Delay);
        // "5-" could be a range without an end as well as a negative number, so it is refused below.
        if (parseNumber(cell) && !cell.ends_with('-')) {
            const double delay = time(cell);
            return {delay, delay};
        }
        const std::string lower = lowered(cell);
        std::string_view text = lower;
        const auto cutAny = [&](std::initializer_list<std::string_view> prefixes) {
            return std::ranges::any_of(prefixes, [&](auto prefix) { return cutPrefix(text, prefix); });
        };
        if (cutAny({">=", ">", "≥", "at least", "more than", "over"}) || cutSuffix(text, "+")) {
            return {time(text), unbounded};
        }
        if (cutAny({"<=", "<", "≤", "at most", "less than", "under", "up to"})) {
            const double most = time(text);
            return {std::min(0.0, most), most};
        }
        for (const std::string_view dash : {" to ", "-", "–"}) {
            if (const auto at = text.find(dash, 1); at != std::string_view::npos && text[at - 1] != 'e') {
                // In "1 to 2 hours" the unit belongs to both.
                const std::string_view first = trim(text.substr(0, at));
                const std::string_view unit = text.substr(text.find_last_of("0123456789") + 1);
                return {time(parseNumber(first) ? fmt::format("{}{}", first, unit) : std::string(first)),
                        time(text.substr(at + dash.size()))};
            }
        }
        return {time(text), time(text)};
    }

    [[nodiscard]] std::optional<Interval> readBounds(double planned) const {
        using namespace history_role;
        const std::string_view least = table_.cell(DelayMin);
        const std::string_view most = table_.cell(DelayMax);
        if (!isMissing(least) || !isMissing(most)) {
            const bool open =
                isMissing(most) || (!isDigit(most[0]) && isOneOf(lowered(most), {"inf", "infinity", "∞"}));
            const double high = open ? unbounded : timeIn(DelayMax, most);
            return Interval{isMissing(least) ? std::min(0.0, high) : timeIn(DelayMin, least), high};
        }
        if (!isMissing(table_.cell(Delay))) {
            return readDelay();
        }
        if (!isMissing(table_.cell(Planned)) && !isMissing(table_.cell(Actual))) {
            const double delay = cleanDifference(travelTime(Actual), planned);
            return Interval{delay, delay};
        }
        return std::nullopt;
    }

    void applyCensoring(Interval& bounds) const {
        const std::string word = keyword(table_.cell(history_role::Censored));
        if (word.empty() || bounds.low != bounds.high ||
            isOneOf(word, {"exact", "none", "uncensored", "observed"})) {
            return;
        }
        if (word == "left") {
            bounds.low = std::min(0.0, bounds.high);
            return;
        }
        const auto flag =
            isOneOf(word, {"right", "censored"}) ? std::optional(!marksEvents_) : parseFlag(word);
        if (!flag) {
            table_.refuseCell(history_role::Censored, "is not yes, no, right or left");
        }
        if (*flag != marksEvents_) {
            bounds.high = unbounded;
        }
    }

    int readLeg() {
        const std::string_view from = table_.cell(history_role::From);
        const std::string_view to = table_.cell(history_role::To);
        if (from.empty() || to.empty()) {
            return -1;
        }
        const auto [leg, isNew] =
            legs_.try_emplace(std::string(from).append(1, '\0').append(to), static_cast<int>(legs_.size()));
        if (isNew) {
            history_.legs.push_back({std::string(from), std::string(to)});
        }
        return leg->second;
    }

    std::optional<Observation> readRow() {
        const double planned =
            isMissing(table_.cell(history_role::Planned)) ? 0 : travelTime(history_role::Planned);
        auto bounds = readBounds(planned);
        if (!bounds) {
            return std::nullopt;
        }
        if (bounds->low > bounds->high) {
            table_.refuse(
                fmt::format("the minimum, {}, is above the maximum, {}", bounds->low, bounds->high));
        }
        applyCensoring(*bounds);
        // Early arrivals count as no delay, so bounds need not reach below 0.
        const double low = bounds->high <= 0 ? bounds->high : std::max(0.0, bounds->low);
        return Observation{.low = low, .high = bounds->high, .planned = planned, .leg = readLeg()};
    }

    Table table_;
    Notices& notices_;
    History history_;
    /// By role: what turns its times into the history's unit.
    std::vector<double> factors_;
    /// Survival analysis marks the rows that are not censored, in a column called "event".
    bool marksEvents_ = false;
    std::unordered_map<std::string, int> legs_;
};

}  // namespace

bool looksLikeHistory(const Source& source) {
    using namespace history_role;
    const Table delays(source, historyRoles(), {});
    const Table stops(source, stopRoles(), {});
    return (delays.has(Delay) || delays.has(DelayMin) || (delays.has(Planned) && delays.has(Actual))) &&
           !stops.has(stop_role::X) && !stops.has(stop_role::Lat) && !stops.has(stop_role::Reward);
}

History readHistory(const Source& source, const ColumnNames& columns, Notices& notices) {
    History history = HistoryReader(source, columns, notices).read();
    source.addNotices(notices);
    return history;
}

}  // namespace leeway::io
