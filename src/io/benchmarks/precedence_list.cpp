#include "io/benchmarks/graph_builder.hpp"
#include "io/benchmarks/number_formats.hpp"

namespace flexshop::io {

bool looks_like_precedence_list(const Source& source) {
    NumberReader reader(source);
    NumberReader header = reader;
    const auto operations = parse_whole(header.word());
    const auto arcs = parse_whole(header.word());
    if (!operations || !arcs || *arcs < 0 || reader.skip_line() != 3 ||
        reader.lines_left() != *operations + *arcs) {
        return false;
    }
    // A job of the classic format takes at least four numbers.
    for (std::int64_t arc = 0; arc < *arcs; ++arc) {
        if (const int words = reader.skip_line(); words != 2 && words != 3) {
            return false;
        }
    }
    return true;
}

Problem read_precedence_list(const Source& source) {
    NumberReader reader(source);
    const int operations = reader.whole("the number of operations", 1, limits::max_operations);
    const int arcs = reader.whole("the number of precedences", 0, limits::max_operations);
    const int machine_count = reader.whole("the number of machines", 1, limits::max_machines);
    GraphBuilder graph(source);
    for (int index = 0; index < arcs; ++index) {
        GraphBuilder::Arc arc;
        arc.before = reader.whole("an operation", 0, operations - 1);
        arc.after = reader.whole("an operation", 0, operations - 1);
        arc.line = reader.line();
        if (!reader.at_line_end()) {
            arc.job = reader.word();
        }
        if (!reader.at_line_end()) {
            reader.fail("a number is left over after this precedence");
        }
        graph.add(arc);
    }
    MachineRange machines(machine_count);
    for (int operation = 0; operation < operations; ++operation) {
        const int options = reader.whole("an operation's number of machines", 1, machine_count);
        for (int option = 0; option < options; ++option) {
            const int machine = machines.read(reader);
            const Decimal duration = reader.number("a duration");
            graph.add(GraphBuilder::Choice{operation, machine, reader.line(), duration});
        }
        if (!reader.at_line_end()) {
            reader.fail("a number is left over after this operation");
        }
    }
    if (!reader.at_end()) {
        source.fail(reader.next_line(), "this line is left over after the last operation");
    }
    return graph.finish(machine_count);
}

} // namespace flexshop::io
