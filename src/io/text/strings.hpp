#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// Characters, words and the wording of messages.
namespace flexshop::io {

/// The length of the valid UTF-8 character that starts `text`, or 0.
[[nodiscard]] std::size_t character_length(std::string_view text);
/// The same, but also 0 for a character that XML does not allow.
[[nodiscard]] std::size_t xml_character_length(std::string_view text);
/// The length of the space that starts `text`, or 0. No-break and invisible spaces count.
[[nodiscard]] std::size_t space_length(std::string_view text);

[[nodiscard]] inline bool is_digit(char character) {
    return character >= '0' && character <= '9';
}
[[nodiscard]] inline bool has_digit(std::string_view text) {
    return text.find_first_of("0123456789") != std::string_view::npos;
}
[[nodiscard]] inline bool is_control(char character) {
    return static_cast<unsigned char>(character) < 0x20 || character == 0x7f;
}
[[nodiscard]] bool is_ascii(std::string_view text);
/// Whether a ruled line or a Markdown fence starts here.
[[nodiscard]] bool starts_rule(std::string_view text);
[[nodiscard]] bool starts_comment(std::string_view text);
[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);
/// Letters and digits only, in lower case: "Job ID" and "job_id" are both "jobid".
[[nodiscard]] std::string keyword_of(std::string_view text);
/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const std::string& path);

/// 64-bit FNV-1a. Seeds and checksums in existing files depend on it.
/// Given the `hash` of what came before `text`, it is that of both.
[[nodiscard]] inline std::uint64_t stable_hash(std::string_view text,
                                               std::uint64_t hash = 0xcbf29ce484222325U) {
    for (const char letter : text) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
    }
    return hash;
}

/// A user's text for a message: quoted, on one line, and cut if it is long.
[[nodiscard]] std::string excerpt(std::string_view text);
/// Excerpts with commas between them; beyond `most`, only how many more there are.
[[nodiscard]] std::string excerpts(const std::vector<std::string>& texts, std::size_t most = 12);
/// "1 job", "2 jobs".
[[nodiscard]] std::string count_of(std::int64_t count, std::string_view noun);

} // namespace flexshop::io
