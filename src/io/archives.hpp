#pragma once

#include "io/file_writing.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

struct archive;
struct archive_entry;

namespace flexshop::io {

inline constexpr std::size_t unpacked_block_bytes = 1 << 16;

/// Throws InputError for the file as a whole.
[[noreturn]] void refuse_packed(const std::string& path, std::string_view cause);

[[nodiscard]] bool is_zip(std::string_view bytes);

/// Goes through the files of a zip or tar archive. Throws InputError.
class ArchiveReader {
public:
    /// Both must outlive the reader.
    ArchiveReader(std::string_view bytes, const std::string& path);

    /// Passes over folders, links, and what macOS and Windows add by themselves.
    bool next_file();
    [[nodiscard]] std::string name() const;
    void read_file_content(const TakeText& take);

private:
    [[noreturn]] void refuse_damage() const;

    const std::string& path_;
    std::unique_ptr<archive, int (*)(archive*)> archive_;
    archive_entry* entry_ = nullptr;
};

/// Names and contents.
using ArchiveFiles = std::vector<std::pair<std::string, std::string>>;

/// The bytes of a zip archive.
[[nodiscard]] std::string zip_of(const ArchiveFiles& files);

} // namespace flexshop::io
