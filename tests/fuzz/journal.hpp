#pragma once

#include "flexshop/experiment/journal.hpp"
#include "fuzz/require.hpp"

#include <algorithm>

namespace flexshop::fuzz {

inline bool check_journal_text(std::string_view text) {
    const JournalContents contents = parse_journal(text);
    require(contents.complete_bytes <= text.size(), "the complete lines lie within the text");
    for (const RunRecord& record : contents.records) {
        require(record.instance >= 0 && record.variant >= 0 && record.run >= 1 &&
                    !record.improvements.empty(),
                "a record makes sense");
        const JournalContents again = parse_journal(format_journal_line(record));
        require(again.records.size() == 1 && again.records[0].seed == record.seed &&
                    again.records[0].makespan() == record.makespan(),
                "writing keeps a record");
    }
    return !contents.records.empty();
}

/// Tries the bytes as they are, and with a true checksum on each line.
inline bool check_journal(std::string_view bytes) {
    const bool accepted = check_journal_text(bytes);
    std::string sealed;
    while (!bytes.empty()) {
        const std::string_view line = bytes.substr(0, bytes.find('\n'));
        sealed += seal_journal_line(line);
        bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    }
    return check_journal_text(sealed) || accepted;
}

} // namespace flexshop::fuzz
