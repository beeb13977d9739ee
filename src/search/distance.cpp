#include "flexshop/search/distance.hpp"

#include <algorithm>
#include <cstdlib>

namespace flexshop {

std::int64_t solution_distance(const Instance& instance, const Solution& a, const Solution& b) {
    std::vector<int> shift(instance.operation_count(), 0);
    const auto add_places = [&](const Solution& solution, int sign) {
        std::vector<int> next_place(instance.machine_count(), 0);
        for (const int operation : operation_order(instance, solution)) {
            const int option = a.assignment[operation];
            if (option == b.assignment[operation]) {
                shift[operation] +=
                    sign * next_place[instance.options(operation)[option].machine]++;
            } else {
                ++shift[operation];
            }
        }
    };
    add_places(a, 1);
    add_places(b, -1);
    std::int64_t distance = 0;
    for (const int places : shift) {
        distance += std::abs(places);
    }
    return distance;
}

} // namespace flexshop
