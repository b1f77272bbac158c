// Solves a small instance, and has the proof of its lower bound checked by the verifier.

#include <iostream>

#include <kcvrp/kcvrp.hpp>

int main() {
    const kcvrp::RoundedEuclidean places({{0, 0}, {20, 60}, {50, 50}, {70, 10}, {-30, 40}, {-60, -20}, {10, -50}});
    const kcvrp::Instance instance(places, {0, 4, 3, 3, 5, 4, 6}, 10);

    const kcvrp::Result result = kcvrp::solve(instance, {.certify = true});
    const kcvrp::Verification verified = kcvrp::verify(instance, result.certificate->text);

    if (!verified.valid) {
        std::cout << "the certificate is rejected: " << verified.reason << '\n';
        return 1;
    }
    std::cout << "cost " << result.cost << ", and the verifier proves at least " << verified.lower_bound << '\n';
}
