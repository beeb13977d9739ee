#include "flexshop/parallel/wire.hpp"

#include "flexshop/search/decoder.hpp"
#include "parallel/wire_island_message.hpp"

#include <cereal/archives/portable_binary.hpp>

#include <sstream>
#include <stdexcept>
#include <type_traits>

namespace flexshop::wire {
namespace {

[[noreturn]] void damaged(const std::string& cause) {
    throw std::runtime_error("damaged message from another rank: " + cause);
}

/// An instance as arrays of numbers, which cereal copies in bulk.
struct FlatInstance {
    std::vector<int> job_lengths;
    std::vector<int> option_counts;
    std::vector<int> machines;
    std::vector<Time> durations;
    Constraints constraints;
};

/// Each record's fields, listed once for writing and reading. The constraints come first.
template <class Record, class Codec> void fields(Record& it, Codec& codec) {
    using Type = std::remove_const_t<Record>;
    if constexpr (std::is_same_v<Type, JobTerms>) {
        codec(it.release, it.due, it.weight);
    } else if constexpr (std::is_same_v<Type, OperationTerms>) {
        codec(it.after, it.wait, it.family, it.pausable);
    } else if constexpr (std::is_same_v<Type, MachineTerms>) {
        codec(it.unavailable, it.setups, it.initial_family);
    } else if constexpr (std::is_same_v<Type, Period>) {
        codec(it.begin, it.end);
    } else if constexpr (std::is_same_v<Type, Changeover>) {
        codec(it.from, it.to, it.duration);
    } else if constexpr (std::is_same_v<Type, Constraints>) {
        codec(it.objective, it.jobs, it.operations, it.machines, it.freeze.before,
              it.freeze.placements);
    } else if constexpr (std::is_same_v<Type, FlatInstance>) {
        codec(it.job_lengths, it.option_counts, it.machines, it.durations, it.constraints);
    } else if constexpr (std::is_same_v<Type, Individual>) {
        codec(it.solution.sequence, it.solution.assignment, it.makespan, it.workload, it.strategy);
    } else if constexpr (std::is_same_v<Type, Settings>) {
        codec(it.algorithm, it.refiners, it.parameters, it.limits.seconds, it.limits.generations,
              it.limits.target, it.migration.topology, it.migration.interval, it.migration.migrants,
              it.migration.replacement, it.migration.deterministic, it.seed, it.prove);
    } else if constexpr (std::is_same_v<Type, Placement>) {
        codec(it.machine, it.start, it.end);
    } else if constexpr (std::is_same_v<Type, Improvement>) {
        codec(it.seconds, it.makespan);
    } else if constexpr (std::is_same_v<Type, BoundRise>) {
        codec(it.seconds, it.bound);
    } else if constexpr (std::is_same_v<Type, Arrival>) {
        codec(it.seconds, it.from_rank, it.makespan);
    } else if constexpr (std::is_same_v<Type, RankReport>) {
        codec(it.refiner, it.generations, it.iterations, it.evaluations, it.migrants_sent,
              it.migrants_received, it.migrants_accepted, it.improvements, it.arrivals, it.strategy,
              it.prover_seconds, it.conflicts, it.clauses_sent, it.clauses_received);
    } else if constexpr (std::is_same_v<Type, Result>) {
        codec(it.settings, it.schedule, it.makespan, it.lower_bound, it.stopped_by, it.seconds,
              it.improvements, it.ranks, it.silent_ranks, it.objective, it.weighted_sum,
              it.bound_by, it.bounds, it.certified_bound);
    } else {
        static_assert(std::is_same_v<Type, IslandMessage>);
        codec(it.kind, it.numbers, it.individuals, it.report, it.parts);
    }
}

template <class Value>
concept Sequence = requires(Value value) {
    value.resize(0);
};

class Writer {
public:
    template <class... Values> void operator()(const Values&... values) { (write(values), ...); }
    [[nodiscard]] std::string bytes() { return std::move(stream_).str(); }

private:
    template <class Value> void write(const Value& value) {
        if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
            archive_(value);
        } else if constexpr (Sequence<Value>) {
            using Item = typename Value::value_type;
            write<std::uint64_t>(value.size());
            if constexpr (std::is_arithmetic_v<Item>) {
                archive_(cereal::binary_data(value.data(), value.size() * sizeof(Item)));
            } else {
                for (const Item& item : value) {
                    write(item);
                }
            }
        } else {
            fields(value, *this);
        }
    }
    template <class Value> void write(const std::optional<Value>& value) {
        (*this)(value.has_value(), value.value_or(Value{}));
    }
    void write(const std::map<std::string, double>& values) {
        write<std::uint64_t>(values.size());
        for (const auto& [name, value] : values) {
            (*this)(name, value);
        }
    }

    std::ostringstream stream_;
    cereal::PortableBinaryOutputArchive archive_{stream_};
};

/// Lets a stream read a message where it is.
class BytesInPlace : public std::streambuf {
public:
    explicit BytesInPlace(std::string_view bytes) {
        // A buffer that is only read is never written to.
        char* const begin = const_cast<char*>(bytes.data());
        setg(begin, begin, begin + bytes.size());
    }
};

/// Reads containers itself, because cereal's own readers allocate whatever size a message claims.
class Reader {
public:
    explicit Reader(std::string_view bytes) : bytes_(bytes) {}

    template <class... Values> void operator()(Values&... values) { (read(values), ...); }
    [[nodiscard]] std::size_t bytes_left() {
        return std::max<std::streamsize>(0, stream_.rdbuf()->in_avail());
    }

private:
    std::size_t read_size(std::size_t least_item_bytes) {
        std::uint64_t size = 0;
        archive_(size);
        if (size > bytes_left() / least_item_bytes) {
            damaged("a list is longer than the message");
        }
        return size;
    }
    template <class Small> Small read_byte(Small highest) {
        std::uint8_t byte = 0;
        archive_(byte);
        if (byte > static_cast<int>(highest)) {
            damaged("a value is out of range");
        }
        return static_cast<Small>(byte);
    }

    template <class Value> void read(Value& value) {
        if constexpr (std::is_arithmetic_v<Value>) {
            archive_(value);
        } else if constexpr (Sequence<Value>) {
            using Item = typename Value::value_type;
            if constexpr (std::is_arithmetic_v<Item>) {
                value.resize(read_size(sizeof(Item)));
                archive_(cereal::binary_data(value.data(), value.size() * sizeof(Item)));
            } else {
                for (std::size_t left = read_size(1); left > 0; --left) {
                    read(value.emplace_back());
                }
            }
        } else {
            fields(value, *this);
        }
    }
    void read(bool& value) { value = read_byte(true); }
    void read(StopReason& value) { value = read_byte(StopReason::silent_rank); }
    void read(Proving& value) { value = read_byte(Proving::only); }
    void read(BoundSource& value) { value = read_byte(BoundSource::search); }
    void read(Objective& value) { value = read_byte(Objective::flow_time); }
    void read(IslandMessage::Kind& value) { value = read_byte(IslandMessage::Kind::lemmas); }
    template <class Value> void read(std::optional<Value>& value) {
        bool present = false;
        (*this)(present, value.emplace());
        if (!present) {
            value.reset();
        }
    }
    void read(std::map<std::string, double>& values) {
        for (std::size_t left = read_size(1); left > 0; --left) {
            std::string name;
            read(name);
            read(values[name]);
        }
    }

    BytesInPlace bytes_;
    std::istream stream_{&bytes_};
    cereal::PortableBinaryInputArchive archive_{stream_};
};

template <class Value> std::string to_bytes(const Value& value) {
    Writer writer;
    writer(value);
    return writer.bytes();
}

template <class Value> Value from_bytes(std::string_view bytes) {
    try {
        Reader reader(bytes);
        Value value;
        reader(value);
        if (reader.bytes_left() > 0) {
            damaged("bytes are left over");
        }
        return value;
    } catch (const cereal::Exception&) {
        damaged("it ends too soon");
    }
}

void check_migrants(std::vector<Individual>& migrants, const Instance& instance) {
    if (migrants.empty()) {
        return;
    }
    Decoder decoder(instance);
    for (Individual& migrant : migrants) {
        if (!is_valid(instance, migrant.solution)) {
            damaged("a migrant is not a solution of this instance");
        }
        const std::pair claimed(migrant.makespan, migrant.workload);
        decoder.evaluate(migrant);
        if (claimed != std::pair(migrant.makespan, migrant.workload)) {
            damaged("a migrant claims a wrong makespan or workload");
        }
    }
}

} // namespace

std::string pack(const Instance& instance) {
    FlatInstance flat{.constraints = instance.constraints()};
    flat.option_counts.reserve(instance.operation_count());
    flat.machines.reserve(instance.option_count());
    flat.durations.reserve(instance.option_count());
    for (int job = 0; job < instance.job_count(); ++job) {
        flat.job_lengths.push_back(instance.job_length(job));
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        flat.option_counts.push_back(static_cast<int>(instance.options(operation).size()));
        for (const Option& option : instance.options(operation)) {
            flat.machines.push_back(option.machine);
            flat.durations.push_back(option.duration);
        }
    }
    return to_bytes(flat);
}

Instance unpack_instance(std::string_view bytes) {
    auto flat = from_bytes<FlatInstance>(bytes);
    const auto take = [](const auto& list, std::size_t& used) {
        if (used == list.size()) {
            damaged("an instance is incomplete");
        }
        return list[used++];
    };
    InstanceBuilder builder;
    std::size_t operations = 0;
    std::size_t machines = 0;
    std::size_t durations = 0;
    std::vector<Option> options;
    for (const int length : flat.job_lengths) {
        builder.add_job();
        for (int index = 0; index < length; ++index) {
            options.clear();
            for (int left = take(flat.option_counts, operations); left > 0; --left) {
                options.push_back({take(flat.machines, machines), take(flat.durations, durations)});
            }
            builder.add_operation(options);
        }
    }
    Instance plain = builder.build();
    if (flat.constraints == Constraints{}) {
        return plain;
    }
    return plain.with(std::move(flat.constraints));
}

std::string pack(const Settings& settings) {
    return to_bytes(settings);
}

Settings unpack_settings(std::string_view bytes) {
    return from_bytes<Settings>(bytes);
}

std::string pack(const Result& result) {
    return to_bytes(result);
}

Result unpack_result(std::string_view bytes) {
    return from_bytes<Result>(bytes);
}

std::string pack(const std::vector<std::int64_t>& numbers) {
    return to_bytes(numbers);
}

std::vector<std::int64_t> unpack_numbers(std::string_view bytes) {
    return from_bytes<std::vector<std::int64_t>>(bytes);
}

std::string pack(const std::vector<Individual>& migrants) {
    return to_bytes(migrants);
}

std::vector<Individual> unpack_migrants(std::string_view bytes, const Instance& instance) {
    auto migrants = from_bytes<std::vector<Individual>>(bytes);
    check_migrants(migrants, instance);
    return migrants;
}

std::string pack(const IslandMessage& message) {
    return to_bytes(message);
}

IslandMessage unpack_island_message(std::string_view bytes, const Instance& instance) {
    auto message = from_bytes<IslandMessage>(bytes);
    check_migrants(message.individuals, instance);
    return message;
}

} // namespace flexshop::wire
