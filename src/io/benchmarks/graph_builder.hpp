#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace flexshop::io {

/// Builds a problem from numbered operations and the arcs between them, in any order. Operations
/// that arcs connect are a job, and so is an operation without arcs.
class GraphBuilder {
public:
    struct Choice {
        std::int64_t operation = 0;
        int machine = 0;
        int line = 0;
        Decimal duration;
    };
    struct Arc {
        std::int64_t before = 0;
        std::int64_t after = 0;
        /// Any label, or none.
        std::string job;
        int line = 0;
    };

    explicit GraphBuilder(const Source& source) : source_(source) {}

    /// These throw InputError beyond the limits.
    void add(const Choice& choice);
    void add(const Arc& arc);

    /// Notes a job that the file states for an operation; the arcs must agree with it.
    void expect_job(std::int64_t operation, const std::string& job, int line) {
        stated_jobs_.push_back({operation, job, line});
    }

    /// If the arcs form chains, jobs go by their numbers if all have one, and operations follow
    /// their chain. All else goes by the operations' numbers. Throws InputError for a cycle.
    [[nodiscard]] Problem finish(std::int64_t declared_machines);

private:
    struct Node {
        std::int64_t number = 0;
        int first_choice = 0;
        int next = -1;
        int previous = -1;
        int head = -1;
        /// The arc that leaves this operation.
        const Arc* arc = nullptr;
    };

    struct StatedJob {
        std::int64_t operation = 0;
        std::string job;
        int line = 0;
    };

    void check_stated_jobs() const;
    [[nodiscard]] int node_of(std::int64_t number, int line) const;
    /// False if the arc makes a chain branch or join.
    bool link(const Arc& arc);
    /// Also gives each node its head.
    [[nodiscard]] std::vector<int> chain_heads();
    /// Links the nodes of each job by their numbers instead, and gives each its head.
    [[nodiscard]] std::vector<int> component_heads();
    /// `nodes` has the node of each operation.
    void add_precedences(Problem& problem, const std::vector<int>& nodes) const;

    const Source& source_;
    std::vector<Choice> choices_;
    std::vector<Arc> arcs_;
    std::vector<StatedJob> stated_jobs_;
    std::vector<Node> nodes_;
};

} // namespace flexshop::io
