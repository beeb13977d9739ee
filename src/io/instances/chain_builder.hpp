#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace flexshop::io {

/// Builds a problem from numbered operations and the arcs between them, in any order. Each chain
/// of arcs is a job, and so is an operation without arcs.
class ChainBuilder {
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

    explicit ChainBuilder(const Source& source) : source_(source) {}

    /// These throw InputError beyond the limits.
    void add(const Choice& choice);
    void add(const Arc& arc);

    /// Notes a job that the file states for an operation; the arcs must agree with it.
    void expect_job(std::int64_t operation, const std::string& job, int line);

    /// Jobs go by their numbers if all have one, and else by their first operations' numbers.
    /// Throws InputError unless the arcs form chains.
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
    void link(const Arc& arc);
    /// Also gives each node its head.
    [[nodiscard]] std::vector<int> chain_heads();

    const Source& source_;
    std::vector<Choice> choices_;
    std::vector<Arc> arcs_;
    std::vector<StatedJob> stated_jobs_;
    std::vector<Node> nodes_;
};

} // namespace flexshop::io
