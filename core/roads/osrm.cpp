#include "core/roads/osrm.h"

#include <leeway/internal/limits.h>
#include <leeway/internal/text.h>

#include "core/roads/http.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <mutex>
#include <numeric>

namespace leeway::roads {
namespace {

using Reply = nlohmann::json;

class Osrm : public Router {
public:
    Osrm(std::string address, std::string profile)
        : address_(std::move(address)), profile_(std::move(profile)) {}

    void measure(LegTable& table, std::span<const int> fresh, const Task& task) const override {
        std::vector<int> all(table.places.size());
        std::iota(all.begin(), all.end(), 0);
        std::vector<int> known;
        std::ranges::set_difference(all, fresh, std::back_inserter(known));
        guarded([&] {
            const double share = known.empty() ? 1 : 0.5;
            fill(table, fresh, all, task.part(0, share));
            fill(table, known, fresh, task.part(share, 1));
        });
    }

    [[nodiscard]] Line line(Point from, Point to, const Task& task) const override {
        Line line;
        guarded([&] {
            const Reply reply = ask("route", {from, to}, "overview=full&geometries=geojson", task);
            if (reply.at("code") == "NoRoute") {
                return;
            }
            expectOk(reply);
            for (const Reply& at : reply.at("routes").at(0).at("geometry").at("coordinates")) {
                line.push_back({std::clamp(at.at(0).get<double>(), -180.0, 180.0),
                                std::clamp(at.at(1).get<double>(), -90.0, 90.0)});
            }
        });
        return line;
    }

private:
    /// Has the client to itself, and names the server in any error.
    void guarded(const std::function<void()>& work) const {
        const std::scoped_lock lock(mutex_);
        try {
            work();
        } catch (const Stopped&) {
            throw;
        } catch (const InputError& error) {
            throw InputError(withoutLogin(address_), 0, error.cause());
        } catch (const Reply::exception&) {
            throw InputError(withoutLogin(address_), 0, "the reply is not in OSRM's form");
        }
    }

    Reply ask(std::string_view service, const Line& places, std::string_view query, const Task& task) const {
        std::string url = fmt::format("{}/{}/v1/{}", address_, service, profile_);
        for (const Point& place : places) {
            url += fmt::format("{}{:.6f},{:.6f}", &place == places.data() ? '/' : ';',
                               std::remainder(place.x, 360.0), place.y);
        }
        const HttpReply http = client_.get(fmt::format("{}?{}", url, query), task.stop);
        if (http.status == 413 || http.status == 414) {
            return {{"code", "TooBig"}};
        }
        if (http.status != 200 && http.status != 400) {
            throw InputError(fmt::format("the server answers with HTTP {}{}", http.status,
                                         http.status == 429       ? ", too many requests; try again later"
                                         : http.status / 100 == 3 ? ", a redirection; give the new address"
                                                                  : ""));
        }
        return Reply::parse(http.body, [](int depth, Reply::parse_event_t /*event*/, Reply& /*value*/) {
            if (depth > limits::jsonDepth) {
                throw InputError("the reply is nested too deeply");
            }
            return true;
        });
    }

    static void expectOk(const Reply& reply) {
        if (const auto code = reply.at("code").get<std::string>(); code != "Ok") {
            const std::string message = reply.value("message", "");
            throw InputError(fmt::format("the server refuses with {}{}", io::inQuotes(code),
                                         message.empty() ? "" : ": " + io::inQuotes(message)));
        }
    }

    void fill(LegTable& table, std::span<const int> from, std::span<const int> to, const Task& task) const {
        task.report(0);
        if (from.empty() || to.empty()) {
            return;
        }
        const std::size_t longer = std::max(from.size(), to.size());
        if (longer <= side_) {
            if (fillBlock(table, from, to, task)) {
                return;
            }
            side_ = longer / 2;
        }
        const std::size_t cut = (longer / side_ + 1) / 2 * side_;
        const double share = static_cast<double>(cut) / static_cast<double>(longer);
        const bool byRows = from.size() == longer;
        fill(table, byRows ? from.first(cut) : from, byRows ? to : to.first(cut), task.part(0, share));
        fill(table, byRows ? from.subspan(cut) : from, byRows ? to : to.subspan(cut), task.part(share, 1));
    }

    /// False if the block is too big for the server.
    bool fillBlock(LegTable& table, std::span<const int> from, std::span<const int> to,
                   const Task& task) const {
        Line places;
        const auto indicesOf = [&](std::span<const int> rows) {
            std::vector<std::size_t> indices;
            for (const int row : rows) {
                indices.push_back(std::ranges::find(places, table.places[row]) - places.begin());
                places.resize(std::max(places.size(), indices.back() + 1), table.places[row]);
            }
            return fmt::to_string(fmt::join(indices, ";"));
        };
        const std::string sources = indicesOf(from);
        const std::string destinations = indicesOf(to);
        // OSRM wants two coordinates at least.
        places.resize(std::max<std::size_t>(places.size(), 2), Point(places.front()));
        const Reply reply = ask(
            "table", places,
            fmt::format("sources={}&destinations={}&annotations=duration,distance", sources, destinations),
            task);
        if (reply.at("code") == "TooBig" && from.size() * to.size() > 1) {
            return false;
        }
        if (reply.at("code") == "NoTable") {
            return true;
        }
        expectOk(reply);
        for (std::size_t row = 0; row < from.size(); ++row) {
            const Reply& road = reply.at("sources").at(row).at("location");
            table.gaps[from[row]] = reply["sources"][row].value(
                "distance", metresBetween(table.places[from[row]], {road.at(0), road.at(1)}));
            for (std::size_t column = 0; column < to.size(); ++column) {
                table.set(from[row], to[column], amountIn(reply.at("durations").at(row).at(column)),
                          amountIn(reply.at("distances").at(row).at(column)));
            }
        }
        return true;
    }

    /// Between two points of one street, OSRM's rounding can give a little less than 0.
    static double amountIn(const Reply& cell) {
        return cell.is_null() ? HUGE_VAL : std::clamp(cell.get<double>(), 0.0, limits::magnitude);
    }

    std::string address_;
    std::string profile_;
    mutable std::mutex mutex_;
    mutable HttpClient client_;
    /// Of a block: OSRM's default limit, and a URL within the usual 8 kB. It shrinks for a stricter server.
    mutable std::size_t side_ = 100;
};

}  // namespace

std::shared_ptr<const Router> osrmRouter(const std::string& address, const std::string& profile) {
    const std::string plain = io::lowered(address);
    if ((!plain.starts_with("http://") && !plain.starts_with("https://")) || plain.ends_with("//") ||
        plain.find_first_of("?# ") != std::string::npos) {
        throw InputError(fmt::format("an OSRM server's address is like http://localhost:5000, not {}",
                                     io::inQuotes(withoutLogin(address))));
    }
    return std::make_shared<Osrm>(address.substr(0, address.find_last_not_of('/') + 1), profile);
}

std::string withoutLogin(const std::string& address) {
    const std::size_t host = address.find("//") == std::string::npos ? 0 : address.find("//") + 2;
    const std::size_t at = address.substr(0, address.find('/', host)).rfind('@');
    return at == std::string::npos ? address : address.substr(0, host) + address.substr(at + 1);
}

}  // namespace leeway::roads
