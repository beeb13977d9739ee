#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/parallel/wire.hpp"
#include "flexshop/search/decoder.hpp"
#include "fuzz/require.hpp"
#include "support/results.hpp"

#include <algorithm>

namespace flexshop::fuzz {

/// `sound` with `changes` laid over it by exclusive or, and `cut` bytes shorter.
inline std::string changed_message(std::string sound, std::string_view changes, std::size_t cut) {
    sound.resize(std::max(sound.size(), changes.size()));
    for (std::size_t index = 0; index < changes.size(); ++index) {
        sound[index] = static_cast<char>(sound[index] ^ changes[index]);
    }
    sound.resize(sound.size() - std::min(cut, sound.size()));
    return sound;
}

/// The first byte picks a sound message, the second cuts it, and the rest change it. That reaches
/// every byte string, and the seeds stay good when the layout of messages changes.
inline bool check_message(std::string_view bytes) {
    static const Problem problem = parse_problem("2 2\n2 2 1 3 2 4 1 2 2\n1 1 2 0\n", "shop.fjs");
    if (bytes.empty()) {
        return false;
    }
    const std::size_t cut = bytes.size() > 1 ? static_cast<unsigned char>(bytes[1]) : 0;
    const auto change = [&](const auto& value) {
        return changed_message(wire::pack(value),
                               bytes.substr(std::min<std::size_t>(2, bytes.size())), cut);
    };
    try {
        if (bytes[0] == 'i') {
            const Instance instance = wire::unpack_instance(change(problem.instance));
            require(instance.operation_count() > 0, "an instance has operations");
        } else if (bytes[0] == 'r') {
            const Result result = wire::unpack_result(change(test::serial_result(problem)));
            require(!to_string(result.stopped_by).empty(), "a result has a reason to stop");
        } else {
            Individual sound;
            sound.solution = {{0, 1, 0}, {1, 0, 0}};
            Decoder decoder(problem.instance);
            decoder.evaluate(sound);
            for (Individual migrant :
                 wire::unpack_migrants(change(std::vector{sound, sound}), problem.instance)) {
                require(is_valid(problem.instance, migrant.solution), "a migrant is a solution");
                const Time claimed = migrant.makespan;
                decoder.evaluate(migrant);
                require(migrant.makespan == claimed, "a migrant has the makespan it claims");
            }
        }
    } catch (const std::runtime_error&) {
        return false;
    }
    return true;
}

} // namespace flexshop::fuzz
