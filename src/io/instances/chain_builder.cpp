#include "io/instances/chain_builder.hpp"

#include "io/instances/problem_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace flexshop::io {

void ChainBuilder::add(const Choice& choice) {
    if (choices_.size() == limits::max_options) {
        source_.fail(choice.line, fmt::format("more than {} machine options", limits::max_options));
    }
    choices_.push_back(choice);
}

void ChainBuilder::add(const Arc& arc) {
    if (arcs_.size() == limits::max_operations) {
        source_.fail(arc.line, fmt::format("more than {} precedences", limits::max_operations));
    }
    arcs_.push_back(arc);
}

void ChainBuilder::expect_job(std::int64_t operation, const std::string& job, int line) {
    stated_jobs_.push_back({operation, job, line});
}

void ChainBuilder::check_stated_jobs() const {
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

int ChainBuilder::node_of(std::int64_t number, int line) const {
    const auto found = std::partition_point(nodes_.begin(), nodes_.end(),
                                            [&](const Node& node) { return node.number < number; });
    if (found == nodes_.end() || found->number != number) {
        source_.fail(line, fmt::format("a precedence names operation {}, which has no machine and "
                                       "duration",
                                       number));
    }
    return static_cast<int>(found - nodes_.begin());
}

void ChainBuilder::link(const Arc& arc) {
    const int before = node_of(arc.before, arc.line);
    const int after = node_of(arc.after, arc.line);
    const auto require_free = [&](int node, int linked, int wanted, std::string_view relation) {
        if (linked >= 0 && linked != wanted) {
            source_.fail(arc.line,
                         fmt::format("operation {} has two {}, {} and {}; jobs must be chains, and "
                                     "other precedence graphs are not supported",
                                     nodes_[node].number, relation, nodes_[linked].number,
                                     nodes_[wanted].number));
        }
    };
    require_free(before, nodes_[before].next, after, "successors");
    require_free(after, nodes_[after].previous, before, "predecessors");
    nodes_[before].next = after;
    nodes_[before].arc = &arc;
    nodes_[after].previous = before;
}

std::vector<int> ChainBuilder::chain_heads() {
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
                                     "be missing; jobs must be chains",
                                     number ? std::to_string(*number) : excerpt(arc->job)));
        }
    }
    for (const Node& node : nodes_) {
        if (node.head < 0) {
            source_.fail(
                node.arc->line,
                fmt::format("the precedences of operation {} form a cycle; jobs must be chains",
                            node.number));
        }
    }
    if (head_of_job.size() == heads.size()) {
        std::transform(head_of_job.begin(), head_of_job.end(), heads.begin(),
                       [](const auto& entry) { return entry.second; });
    }
    return heads;
}

Problem ChainBuilder::finish(std::int64_t declared_machines) {
    std::stable_sort(choices_.begin(), choices_.end(),
                     [](const Choice& a, const Choice& b) { return a.operation < b.operation; });
    for (int index = 0; index < std::ssize(choices_); ++index) {
        if (nodes_.empty() || nodes_.back().number != choices_[index].operation) {
            nodes_.push_back({choices_[index].operation, index});
        }
    }
    for (const Arc& arc : arcs_) {
        link(arc);
    }
    const std::vector<int> heads = chain_heads();
    check_stated_jobs();
    ProblemBuilder builder(source_);
    for (const int head : heads) {
        for (int node = head; node >= 0; node = nodes_[node].next) {
            auto choice = choices_.begin() + nodes_[node].first_choice;
            builder.add_operation(node == head, choice->line);
            for (; choice != choices_.end() && choice->operation == nodes_[node].number; ++choice) {
                builder.add_option(choice->machine, choice->duration, choice->line);
            }
        }
    }
    return builder.finish({.declared_machines = declared_machines});
}

} // namespace flexshop::io
