#pragma once

#include <kissfft/kissfft.hh>

#include <algorithm>
#include <complex>
#include <span>
#include <vector>

namespace leeway::delay {

using Complex = std::complex<double>;

/// Without the checks for infinities that make operator* slow.
inline Complex multiply(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// Convolves real sequences of up to `points` terms, a power of two, by FFT.
class Convolver {
public:
    using Spectrum = std::vector<Complex>;

    explicit Convolver(int points) : points_(points), fft_(points, false), padded_(2 * points) {}

    [[nodiscard]] Spectrum spectrumOf(std::span<const double> terms) {
        std::fill(std::copy(terms.begin(), terms.end(), padded_.begin()), padded_.end(), 0.0);
        Spectrum spectrum;
        transformPadded(spectrum);
        return spectrum;
    }

    /// Replaces each terms[i] by the sum over j of kernel[j] × terms[i - j]; `backward`, × terms[i + j].
    void apply(const Spectrum& kernel, std::vector<double>& terms, bool backward) {
        Spectrum product = spectrumOf(terms);
        // The library has no inverse for real data, but Hartley's transform, which is the real part less the
        // imaginary, is its own inverse.
        const int period = 2 * points_;
        for (int i = 0; i <= points_; ++i) {
            const Complex term = multiply(product[i], backward ? std::conj(kernel[i]) : kernel[i]);
            padded_[i] = term.real() - term.imag();
            padded_[(period - i) % period] = term.real() + term.imag();
        }
        transformPadded(product);
        for (std::size_t i = 0; i < terms.size(); ++i) {
            terms[i] = (product[i].real() - product[i].imag()) / period;
        }
    }

private:
    void transformPadded(Spectrum& spectrum) const {
        spectrum.resize(points_ + 1);
        fft_.transform_real(padded_.data(), spectrum.data());
        // The library packs the two purely real terms into the first.
        spectrum[points_] = spectrum[0].imag();
        spectrum[0] = spectrum[0].real();
    }

    int points_;
    kissfft<double> fft_;
    std::vector<double> padded_;
};

}  // namespace leeway::delay
