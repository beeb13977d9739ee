#include "io/benchmarks/graph_builder.hpp"

#include "io/lists.hpp"
#include "io/problem_builder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace flexshop::io {

void GraphBuilder::add(const Choice& choice) {
    require_at_most(limits::max_options, choices_.size() + 1, "machine options", source_,
                    choice.line);
    choices_.push_back(choice);
}

void GraphBuilder::add(const Arc& arc) {
    require_at_most(limits::max_operations, arcs_.size() + 1, "precedences", source_, arc.line);
    arcs_.push_back(arc);
}

void GraphBuilder::check_stated_jobs() const {
    std::map<std::string_view, int> head_of_job;
    std::map<int, std::string_view> job_of_head;
    for (const StatedJob& stated : stated_jobs_) {
        const int head = nodes_[node_of(stated.operation, stated.line)].head;
        if (head_of_job.try_emplace(stated.job, head).first->second != head ||
            job_of_head.try_emplace(head, stated.job).first->second != stated.job) {
            source_.fail(
                stated.line,
                fmt::format("the precedences do not chain operation {} to job {} alone; number the "
                            "operations through all jobs, and link those of each job",
                            stated.operation, excerpt(stated.job)));
        }
    }
}

int GraphBuilder::node_of(std::int64_t number, int line) const {
    const auto found = std::ranges::lower_bound(nodes_, number, {}, &Node::number);
    if (found == nodes_.end() || found->number != number) {
        source_.fail(line, fmt::format("a precedence names operation {}, which has no machine and "
                                       "duration",
                                       number));
    }
    return static_cast<int>(found - nodes_.begin());
}

bool GraphBuilder::link(const Arc& arc) {
    const int before = node_of(arc.before, arc.line);
    const int after = node_of(arc.after, arc.line);
    if ((nodes_[before].next >= 0 && nodes_[before].next != after) ||
        (nodes_[after].previous >= 0 && nodes_[after].previous != before)) {
        return false;
    }
    nodes_[before].next = after;
    nodes_[before].arc = &arc;
    nodes_[after].previous = before;
    return true;
}

std::vector<int> GraphBuilder::chain_heads() {
    std::vector<int> heads;
    std::set<std::string> labels;
    std::map<std::int64_t, int> head_of_job;
    for (int head = 0; head < std::ssize(nodes_); ++head) {
        if (nodes_[head].previous >= 0) {
            continue;
        }
        heads.push_back(head);
        for (int node = head; node >= 0; node = nodes_[node].next) {
            nodes_[node].head = head;
        }
        const Arc* arc = nodes_[head].arc;
        // A negative number stands for no job.
        if (arc == nullptr || arc->job.empty() || arc->job.starts_with('-')) {
            continue;
        }
        const auto number = parse_whole(trim(arc->job));
        if (number ? !head_of_job.try_emplace(*number, head).second
                   : !labels.insert(arc->job).second) {
            source_.fail(arc->line,
                         fmt::format("job {} falls into two parts, so a precedence may "
                                     "be missing",
                                     number ? std::to_string(*number) : excerpt(arc->job)));
        }
    }
    for (const Node& node : nodes_) {
        if (node.head < 0) {
            source_.fail(node.arc->line,
                         fmt::format("the precedences of operation {} form a cycle", node.number));
        }
    }
    return head_of_job.size() == heads.size()
               ? mapped(head_of_job, [](const auto& entry) { return entry.second; })
               : heads;
}

std::vector<int> GraphBuilder::component_heads() {
    std::vector<int> parent(nodes_.size());
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](int node) {
        while (parent[node] != node) {
            node = parent[node] = parent[parent[node]];
        }
        return node;
    };
    for (const Arc& arc : arcs_) {
        const int first = root(node_of(arc.before, arc.line));
        const int second = root(node_of(arc.after, arc.line));
        parent[std::max(first, second)] = std::min(first, second);
    }
    std::vector<int> heads;
    std::vector<int> last(nodes_.size());
    for (int node = 0; node < std::ssize(nodes_); ++node) {
        const int head = nodes_[node].head = root(node);
        nodes_[node].next = -1;
        if (head == node) {
            heads.push_back(head);
        } else {
            nodes_[last[head]].next = node;
        }
        last[head] = node;
    }
    return heads;
}

void GraphBuilder::add_precedences(Problem& problem, const std::vector<int>& nodes) const {
    constexpr std::size_t most_named = 20;
    std::vector<int> operation_of(nodes.size());
    for (int operation = 0; operation < std::ssize(nodes); ++operation) {
        operation_of[nodes[operation]] = operation;
    }
    const auto operation = [&](std::int64_t number) { return operation_of[node_of(number, 0)]; };
    Constraints constraints;
    constraints.operations.assign(nodes.size(), {std::vector<int>{}});
    for (const Arc& arc : arcs_) {
        constraints.operations[operation(arc.after)].after->push_back(operation(arc.before));
    }
    const auto cycle = mapped(find_cycle(problem.instance, constraints),
                              [&](int member) { return nodes_[nodes[member]].number; });
    if (!cycle.empty()) {
        const auto closing = std::ranges::find_if(arcs_, [&](const Arc& arc) {
            return arc.before == cycle.back() && arc.after == cycle.front();
        });
        source_.fail(
            closing->line,
            fmt::format("the precedences form a cycle through the operations {}{}",
                        fmt::join(std::span(cycle).first(std::min(cycle.size(), most_named)), ", "),
                        cycle.size() > most_named ? " and more" : ""));
    }
    problem.instance = problem.instance.with(std::move(constraints));
}

Problem GraphBuilder::finish(std::int64_t declared_machines) {
    std::ranges::stable_sort(choices_, {}, &Choice::operation);
    for (int index = 0; index < std::ssize(choices_); ++index) {
        if (nodes_.empty() || nodes_.back().number != choices_[index].operation) {
            nodes_.push_back({choices_[index].operation, index});
        }
    }
    const bool are_chains = std::ranges::all_of(arcs_, [&](const Arc& arc) { return link(arc); });
    const std::vector<int> heads = are_chains ? chain_heads() : component_heads();
    check_stated_jobs();
    ProblemBuilder builder(source_);
    std::vector<int> order;
    for (const int head : heads) {
        for (int node = head; node >= 0; node = nodes_[node].next) {
            order.push_back(node);
            auto choice = choices_.begin() + nodes_[node].first_choice;
            builder.add_operation(node == head, choice->line);
            for (; choice != choices_.end() && choice->operation == nodes_[node].number; ++choice) {
                builder.add_option(choice->machine, choice->duration, choice->line);
            }
        }
    }
    Problem problem = builder.finish({.declared_machines = declared_machines});
    if (!are_chains) {
        add_precedences(problem, order);
    }
    return problem;
}

} // namespace flexshop::io
