#include "search/constrained/penalties.hpp"

#include <algorithm>

namespace flexshop {

Penalties::Penalties(const Timing& timing) {
    const Instance& instance = timing.instance();
    std::vector<int> last_operations;
    for (int job = 0; job < instance.job_count(); ++job) {
        last_operations.clear();
        for (int operation = instance.first_operation(job);
             operation <= instance.last_operation(job); ++operation) {
            const auto arcs = timing.successors(operation);
            if (std::none_of(arcs.begin(), arcs.end(), [&](const Timing::Arc& arc) {
                    return instance.job_of(arc.operation) == job;
                })) {
                last_operations.push_back(operation);
            }
        }
        const JobTerms& terms = instance.job_terms(job);
        const auto due = instance.objective() == Objective::flow_time ? terms.release : terms.due;
        if (due && terms.weight > 0) {
            add(*due, terms.weight, last_operations);
        }
    }
}

void Penalties::add(Time due, Time weight, std::span<const int> nodes) {
    const int first = static_cast<int>(nodes_.size());
    nodes_.insert(nodes_.end(), nodes.begin(), nodes.end());
    penalties_.push_back({due, weight, first, static_cast<int>(nodes_.size())});
}

Time Penalties::sum(const ConstrainedGraph& graph) const {
    Wrapping total = 0;
    for (const Penalty& penalty : penalties_) {
        const Time late = std::max<Time>(0, graph[last_node(penalty, graph)].end - penalty.due);
        total += static_cast<Wrapping>(penalty.weight) * late;
    }
    return static_cast<Time>(total);
}

} // namespace flexshop
