#include "flexshop/model/lower_bound.hpp"
#include <algorithm>
namespace flexshop {
Time lower_bound(const Instance& instance) {
    Time bound = 0;
    for (int job = 0; job < instance.job_count(); ++job) {
        Time length = 0;
        for (int op = instance.first_operation(job); op <= instance.last_operation(job); ++op) {
            length += instance.shortest_duration(op);
        }
        bound = std::max(bound, length);
    }
    return bound;
}
} // namespace flexshop
