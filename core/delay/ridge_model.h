#pragma once

#include <array>

namespace leeway::delay {

/// Online ridge regression, by recursive least squares: the small model that learns a run's risks.
class RidgeModel {
public:
    static constexpr int size = 6;
    /// Unused features stay 0.
    using Features = std::array<double, size>;

    /// The weights start at 0 and are held there as strongly as by `ridge` observations.
    explicit RidgeModel(double ridge = 1) {
        for (int i = 0; i < size; ++i) {
            inverse_[i][i] = 1 / ridge;
        }
    }

    [[nodiscard]] double predict(const Features& features) const { return dot(weights_, features); }
    [[nodiscard]] double weight(int feature) const { return weights_[feature]; }
    [[nodiscard]] int observations() const { return observations_; }

    void learn(const Features& features, double target) {
        Features gain{};
        for (int i = 0; i < size; ++i) {
            gain[i] = dot(inverse_[i], features);
        }
        const double scale = 1 / (1 + dot(gain, features));
        const double error = target - predict(features);
        for (int i = 0; i < size; ++i) {
            weights_[i] += gain[i] * scale * error;
            for (int j = 0; j < size; ++j) {
                inverse_[i][j] -= gain[i] * gain[j] * scale;
            }
        }
        ++observations_;
    }

private:
    static double dot(const Features& a, const Features& b) {
        double sum = 0;
        for (int i = 0; i < size; ++i) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    Features weights_{};
    std::array<Features, size> inverse_{};
    int observations_ = 0;
};

}  // namespace leeway::delay
