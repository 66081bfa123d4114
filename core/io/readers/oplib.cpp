#include <leeway/internal/limits.h>
#include "core/io/readers/layout.h"
#include "core/io/readers/readers.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

namespace leeway::io {
namespace {

/// TSPLIB writes degrees and minutes as DDD.MM.
double decimalDegrees(double value) {
    const double degrees = std::trunc(value);
    return degrees + 5 * (value - degrees) / 3;
}

class OplibReader {
public:
    explicit OplibReader(const Text& text) : text_(text), words_(text) {}

    Instance read() {
        while (words_.nextLine()) {
            const std::string key = lowered(words_.take());
            if (key == "eof") {
                break;
            }
            if (key.ends_with("_section")) {
                readSection(key);
            } else if (parseNumber(key)) {
                words_.refuse("there are more numbers here than DIMENSION calls for");
            } else {
                readSetting(key);
            }
        }
        return finish();
    }

private:
    void readSetting(const std::string& key) {
        if (key == "dimension") {
            const auto word = words_.take();
            if (size_ > 0) {
                words_.refuse("DIMENSION is given twice");
            }
            if (words_.number(word, "DIMENSION") > limits::stops + 1) {
                words_.refuse(fmt::format("{} nodes are past the limit of {} stops", word, limits::stops));
            }
            size_ = words_.count(word, "DIMENSION", limits::stops + 1);
        } else if (key == "cost_limit") {
            deadline_ = words_.amount(words_.take(), "COST_LIMIT");
        } else if (key == "edge_weight_format") {
            weightFormat_ = lowered(words_.take());
        } else if (key == "edge_weight_type") {
            const std::map<std::string, Metric> metrics{{"euc_2d", Metric::RoundedEuclidean},
                                                        {"ceil_2d", Metric::CeiledEuclidean},
                                                        {"att", Metric::PseudoEuclidean},
                                                        {"geo", Metric::TsplibGeo},
                                                        {"explicit", Metric::Matrix}};
            const auto word = words_.take();
            const auto found = metrics.find(lowered(word));
            if (found == metrics.end()) {
                words_.refuse(fmt::format(
                    "EDGE_WEIGHT_TYPE {} is not supported; EUC_2D, CEIL_2D, ATT, GEO and EXPLICIT are",
                    inQuotes(word)));
            }
            metric_ = found->second;
        }
    }

    /// Sections may break their numbers into lines in any way.
    std::string_view nextWord() {
        if (words_.rest().empty() && !words_.nextLine()) {
            words_.refuse("the file is cut short: it holds fewer numbers than DIMENSION calls for");
        }
        return words_.take();
    }

    /// Calls `readValues` with the index of each node, once its number is read.
    template <class Read>
    void readNodes(Read readValues) {
        std::vector<bool> seen(size_);
        for (int i = 0; i < size_; ++i) {
            const int node = words_.count(nextWord(), "the node number", size_);
            if (seen[node - 1]) {
                words_.refuse(fmt::format("node {} is listed twice", node));
            }
            seen[node - 1] = true;
            readValues(node - 1);
        }
    }

    void readSection(const std::string& key) {
        if (size_ == 0) {
            words_.refuse("DIMENSION must come before the sections");
        }
        if (key == "node_coord_section" || key == "display_data_section") {
            std::vector<Point>& points = key == "node_coord_section" ? points_ : displayPoints_;
            points.resize(size_);
            readNodes([&](int node) {
                points[node].x = words_.number(nextWord(), "x");
                points[node].y = words_.number(nextWord(), "y");
            });
        } else if (key == "node_score_section") {
            scores_.resize(size_);
            readNodes([&](int node) { scores_[node] = words_.amount(nextWord(), "the score"); });
        } else if (key == "edge_weight_section") {
            readWeights();
        } else if (key == "depot_section") {
            depot_ = words_.count(nextWord(), "the depot", size_) - 1;
            if (words_.number(nextWord(), "the -1 that ends DEPOT_SECTION") != -1) {
                words_.refuse("there are several depots; Leeway plans from one start to one end");
            }
        } else {
            words_.refuse(fmt::format("the section {} is not supported", inQuotes(key)));
        }
        if (!words_.rest().empty()) {
            words_.refuse("there are more numbers here than DIMENSION calls for");
        }
    }

    void readWeights() {
        if (size_ > limits::matrixStops + 1) {
            words_.refuse(fmt::format("{} nodes are past the limit of {} stops with a matrix", size_,
                                      limits::matrixStops));
        }
        // A triangle by columns lists the same numbers as the other triangle by rows.
        const bool full = weightFormat_ == "full_matrix";
        const bool upper =
            isOneOf(weightFormat_, {"upper_row", "upper_diag_row", "lower_col", "lower_diag_col"});
        const bool lower =
            isOneOf(weightFormat_, {"lower_row", "lower_diag_row", "upper_col", "upper_diag_col"});
        if (!full && !upper && !lower) {
            words_.refuse(fmt::format("EDGE_WEIGHT_FORMAT {} is not supported", inQuotes(weightFormat_)));
        }
        const int diagonal = weightFormat_.find("diag") == std::string::npos ? 0 : 1;
        // Row by row, so that memory follows the numbers that are really there.
        matrix_.clear();
        for (int row = 0; row < size_; ++row) {
            matrix_.resize((row + 1) * size_);
            for (int column = upper ? row + 1 - diagonal : 0; column < (lower ? row + diagonal : size_);
                 ++column) {
                const double weight = words_.amount(nextWord(), "the edge weight");
                matrix_[row * size_ + column] = row == column ? 0 : weight;
            }
        }
        for (int row = 0; row < size_ && !full; ++row) {
            for (int column = 0; column < row; ++column) {
                double& below = matrix_[row * size_ + column];
                double& above = matrix_[column * size_ + row];
                below = above = below + above;
            }
        }
    }

    Instance finish() {
        const auto require = [&](bool present, std::string_view what) {
            if (!present) {
                text_.refuse(
                    0,
                    fmt::format("{} is missing: the file is cut short, or no orienteering instance", what));
            }
        };
        require(deadline_.has_value(), "COST_LIMIT");
        require(metric_.has_value(), "EDGE_WEIGHT_TYPE");
        const bool explicitWeights = metric_ == Metric::Matrix;
        require(explicitWeights ? !matrix_.empty() : !points_.empty(),
                explicitWeights ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
        require(!scores_.empty(), "NODE_SCORE_SECTION");

        Instance instance{.start = depot_, .end = depot_, .deadline = *deadline_, .metric = *metric_};
        if (points_.empty()) {
            instance.coordinates = Coordinates::LaidOut;
            points_ = displayPoints_.empty() ? layOut(matrix_, size_) : displayPoints_;
        }
        if (explicitWeights) {
            instance.matrix = std::make_shared<const std::vector<double>>(std::move(matrix_));
        }
        for (int node = 0; node < size_; ++node) {
            Point at = points_[node];
            if (metric_ == Metric::TsplibGeo) {
                instance.coordinates = Coordinates::LatLon;
                at = {decimalDegrees(at.y), decimalDegrees(at.x)};
            }
            instance.stops.push_back(
                {.id = std::to_string(node + 1), .position = at, .reward = scores_[node]});
        }
        return instance;
    }

    const Text& text_;
    WordReader words_;
    int size_ = 0;
    int depot_ = 0;
    std::optional<double> deadline_;
    std::optional<Metric> metric_;
    std::string weightFormat_;
    std::vector<Point> points_;
    std::vector<Point> displayPoints_;
    std::vector<double> scores_;
    std::vector<double> matrix_;
};

}  // namespace

bool looksLikeOplib(const Text& text) {
    WordReader words(text);
    for (int line = 0; line < 30 && words.nextLine(); ++line) {
        const std::string key = lowered(words.take());
        if (isOneOf(key, {"cost_limit", "edge_weight_type", "node_coord_section"}) ||
            (key == "dimension" && parseNumber(words.take()) && words.rest().empty())) {
            return true;
        }
    }
    return false;
}

Instance readOplib(const Text& text) {
    return OplibReader(text).read();
}

}  // namespace leeway::io
