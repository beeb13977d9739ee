#pragma once

#include <string>
#include <string_view>

namespace flexshop {

/// The bytes of a file, or of standard input for "-". Throws InputError.
[[nodiscard]] std::string read_file(const std::string& path);

/// Replaces the file durably and in one step: a reader, or a crash, sees the old content or the
/// new. Throws std::runtime_error, naming the file and the cause, and then leaves the old content.
/// A symbolic link is followed and stays; a stream is written to as it is.
void write_file_atomically(const std::string& path, std::string_view content);

/// Throws InputError if write_file_atomically could not create `path`. Changes no file.
void check_writable(const std::string& path);

/// Throws InputError if writing `output` would destroy `input`, by whatever names they go.
void check_not_input(const std::string& output, const std::string& input);

/// Whether `path` is this process's standard output, by whatever name.
[[nodiscard]] bool is_standard_output(const std::string& path);

/// Whether `path` is a device, a pipe or this process's standard output: nothing replaces those.
[[nodiscard]] bool is_stream(const std::string& path);

/// UTF-8 text with "\n" line ends, from bytes as people save them. Without a byte-order mark or an
/// `encoding`, what is neither UTF-8 nor UTF-16 counts as Windows-1252. Throws InputError.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& path,
                                      const std::string& encoding = {});

/// One CSV field: quoted where needed, and never read as a formula by a spreadsheet.
[[nodiscard]] std::string csv_field(std::string_view text);

} // namespace flexshop
