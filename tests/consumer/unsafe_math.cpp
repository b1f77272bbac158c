// Built with a part of -ffast-math that no macro announces, this must fail with a message that says what to do.

#include <iostream>
#include <stdexcept>

#include <kcvrp/core/instance.hpp>
#include <kcvrp/metric/plane.hpp>

int main() {
    try {
        return kcvrp::Instance(kcvrp::Euclidean({{0, 0}}), 1).customers();
    } catch (const std::logic_error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
