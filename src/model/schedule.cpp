#include "flexshop/model/schedule.hpp"

#include <algorithm>

namespace flexshop {

Time makespan_of(const Schedule& schedule) {
    Time makespan = 0;
    for (const Placement& placement : schedule) {
        makespan = std::max(makespan, placement.end);
    }
    return makespan;
}

} // namespace flexshop
